#include <nlohmann/json.hpp>

#include <greville/options.h>

#include "support/checks.h"
#include "support/curves.h"
#include "support/folder.h"

namespace greville::test {
namespace {

using nlohmann::json;

struct WithArch : Folder {
  WithArch() { save_json(*this / "arch.json", scene); }

  [[nodiscard]] json stats(const std::string& arguments) const {
    return json::parse(greville("refine arch.json --stats - " + arguments).out);
  }

  Scene scene = scene_of(Curve::bezier({{0, 0, 0}, {0, 1, 0}, {2, 1.5, 0}, {2, 0, 0}}));
};

}  // namespace

TEST_CASE_METHOD(WithArch, "settings mean the same in the library, as a command line and as a file", "[program]") {
  const Settings settings{
      .method = Method::angle,
      .adaptive = {
          .placement = PlacementRule::chaikin, .stopping = StoppingRule::threshold, .threshold = 3, .rounded = true}};
  CHECK(as_arguments(settings) == " --method angle --placement chaikin --stop threshold --threshold 3 --rounded");
  save_settings(*this / "saved.json", settings);
  const std::size_t expected = Refiner{scene}.refine(fitted(scene), settings).vertex_count;
  CHECK(stats(as_arguments(settings))["vertices"] == expected);
  CHECK(stats("--settings saved.json")["vertices"] == expected);
  CHECK(stats("--method angle --placement chaikin --threshold 3 --rounded")["vertices"] == expected);
  CHECK(stats("--threshold 9 --settings saved.json")["vertices"] < expected);
}

TEST_CASE_METHOD(WithArch, "caps, idle options and methods that do not apply are reported", "[program]") {
  CHECK_THAT(greville("refine arch.json --method length --threshold 0.1").errors, Contains("cap of 500"));
  CHECK_THAT(greville("refine arch.json --threshold 1").errors, Contains("--threshold has no effect"));
  CHECK_THAT(greville("refine arch.json --method chaikin").errors, Contains("does not converge"));
  CHECK(stats("--method uniform")["error_px"].is_null());
  CHECK(greville("refine arch.json --method uniform -o out.json").code == 2);
}

TEST_CASE_METHOD(WithArch, "rounded corners are arcs in SVG, on the curve", "[program]") {
  REQUIRE(
      greville("refine arch.json --method base-line --rounded --tolerance 3 --window=0,0,2,2 --size 800x800 -o out.svg")
          .code == 0);
  std::size_t arcs = 0;
  for (const auto& [curve, color] : load(*this / "out.svg").curves) {
    if (!curve.rational()) continue;
    // An arc bulges towards its corner, away from the inside of the arch.
    for (std::size_t i = 1; i < curve.points().size(); i += 2, ++arcs) {
      const glm::dvec3 bulge = curve.points()[i] - (curve.points()[i - 1] + curve.points()[i + 1]) / 2.0;
      CHECK(glm::dot(bulge, curve.points()[i] - glm::dvec3{400, -800, 0}) > 0);
    }
  }
  CHECK(arcs > 5);
}

TEST_CASE_METHOD(WithArch, "compare finds settings that just meet the tolerance", "[program]") {
  const json rows = json::parse(greville("compare arch.json --json --tolerance 1 -o plot.svg").out);
  REQUIRE(rows.size() == method_traits.size() + 2);
  CHECK_THAT(rows[0]["setting"], Contains("--polygon tight"));
  CHECK(rows[0]["vertices"] < rows[1]["vertices"]);
  for (const json& row : rows) {
    const std::string method = row["method"];
    CAPTURE(method);
    CHECK(row["ms"] > 0);
    CHECK(row["meets"] == (method != "chaikin"));
    CHECK((row["error_px"] <= 1) == row["meets"]);
    CHECK(stats("--method " + method + " " + row["setting"].get<std::string>())["vertices"] == row["vertices"]);
    if (method == "uniform") CHECK(row["error_px"] > 0.85);
    CHECK_THAT(read("plot.svg"), Contains(">" + method + "<"));
  }
  CHECK_THAT(greville("compare --method subdivide").out, Contains("subdivide") && Contains("--tolerance"));
}

}  // namespace greville::test
