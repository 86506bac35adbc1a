#include <greville/options.h>

#include "support/checks.h"
#include "support/folder.h"

namespace greville::test {

TEST_CASE_METHOD(Folder, "every setting survives its file", "[io]") {
  Settings settings;
  for (const Option& option : options()) option.set(settings, option.most);
  save_settings(*this / "all.json", settings);
  CHECK(load_settings(*this / "all.json") == settings);
  save_settings(*this / "none.json", {});
  CHECK(load_settings(*this / "none.json") == Settings{});
}

TEST_CASE_METHOD(Folder, "version 1 of the settings file opens whole", "[io]") {
  const Settings expected{.tolerance_px = 0.5,
                          .method = Method::simple_angle,
                          .adaptive = {.placement = PlacementRule::parity,
                                       .overflow = Overflow::skip,
                                       .repeat_above = 40,
                                       .stopping = StoppingRule::threshold,
                                       .threshold = 2.5,
                                       .movement_px = 1,
                                       .check_from = 20,
                                       .check_every = 5,
                                       .partition = Partition::blocks,
                                       .local_size = 4,
                                       .uniform_first = 6,
                                       .then = Method::area,
                                       .switch_after = 30,
                                       .then_threshold = 7,
                                       .then_partition = Partition::knots,
                                       .rounds_from = 99,
                                       .keep_off_screen = true,
                                       .rounded = true},
                          .classic = {11, 12, 13, 14, 15, 0.25, 2, 0.125}};
  CHECK(load_settings(write("1.json", R"({"format": "greville-settings", "version": 1, "settings": {
    "tolerance": 0.5, "method": "simple-angle", "placement": "parity", "overflow": "skip", "repeat-above": 40.0,
    "stop": "threshold", "threshold": 2.5, "movement": 1.0, "check-from": 20, "check-every": 5, "max-knots": null,
    "partition": "blocks", "local-size": 4, "uniform-first": 6, "rounds-from": 99, "rounded": true,
    "keep-off-screen": true, "then": "area", "switch-after": 30, "then-threshold": 7.0, "then-partition": "knots",
    "samples": 11, "span-samples": 12, "first-samples": 13, "max-angle": 14.0, "max-depth": 15,
    "length-weight": 0.25, "rounds": 2, "cutting-ratio": 0.125}})")) == expected);
}

TEST_CASE_METHOD(Folder, "a bad settings file is refused with its cause", "[io]") {
  const auto load_with = [&](int version, const std::string& entry) {
    return load_settings(write("a.json", R"({"format": "greville-settings", "version": )" + std::to_string(version) +
                                             R"(, "settings": {)" + entry + "}}"));
  };
  CHECK_THROWS_WITH(load_with(2, ""), Contains("later greville"));
  CHECK_THROWS_WITH(load_with(1, R"("tolerance": 0)"), Contains("a.json: tolerance must be"));
  CHECK_THROWS_WITH(load_with(1, R"("tolerance": null)"), Contains("tolerance cannot be"));
  CHECK_THROWS_WITH(load_with(1, R"("method": "magic")"), Contains("magic"));
  CHECK_THROWS_WITH(load_with(1, R"("colour": 1)"), Contains("colour"));
  CHECK_THROWS_WITH(load_with(1, "["), Contains("line 1"));
  CHECK_THROWS_WITH(load_settings(write("b.json", "[]")), Contains("not a settings file"));
}

}  // namespace greville::test
