// greville_benchmark [PART | peers FILE... | parts FILE... | paint FILE... | plot OUT.svg]
#include <fmt/format.h>
#include <greville/io.h>

#include <array>

#include "benchmark/benchmark.h"
#include "io/common/file.h"

namespace greville::benchmark {
namespace {

struct Part {
  std::string_view name;
  void (*run)();
};

constexpr std::array parts{
    Part{"peers", [] { race_peers(standard_scenes()); }},
    Part{"motion", time_motion},
    Part{"avx2", race_on_avx2},
    Part{"threads", time_threads},
    Part{"depths", time_depths},
    Part{"million", time_a_million},
    Part{"surfaces", race_brepmesh},
    Part{"patches", time_patches},
    Part{"parts", [] { race_on_parts({}); }},
    Part{"objects", time_objects},
    Part{"paint", [] { race_librsvg({}); }},
    Part{"budget", [] { time_budget(budget_trials()); }},
    Part{"editing", time_editing},
    Part{"demos", run_demos},
    Part{"growth", time_growth},
    Part{"break-even", find_break_even},
    Part{"readers", time_readers},
    Part{"limits", time_refusals},
};

int run(const std::vector<std::string>& arguments) {
  if (arguments.size() > 1 && arguments[0] == "peers") {
    std::vector<NamedScene> scenes;
    for (const std::string& file : std::span{arguments}.subspan(1)) {
      scenes.push_back({std::filesystem::path{file}.stem().string(), load(file)});
    }
    race_peers(scenes);
    return 0;
  }
  if (arguments.size() > 1 && arguments[0] == "parts") {
    race_on_parts({arguments.begin() + 1, arguments.end()});
    return 0;
  }
  if (arguments.size() > 1 && arguments[0] == "paint") {
    race_librsvg({arguments.begin() + 1, arguments.end()});
    return 0;
  }
  if (arguments.size() == 2 && arguments[0] == "plot") {
    io::write_file(arguments[1], plot_of(race_peers(standard_scenes())));
    return 0;
  }
  bool known = false;
  for (const Part& part : parts) {
    if (!arguments.empty() && (arguments.size() > 1 || arguments[0] != part.name)) continue;
    part.run();
    known = true;
  }
  if (known) return 0;
  std::string usage = "usage: greville_benchmark [peers FILE... | parts FILE... | paint FILE... | plot OUT.svg";
  for (const Part& part : parts) usage += fmt::format(" | {}", part.name);
  fmt::print(stderr, "{}]\n", usage);
  return 2;
}

}  // namespace
}  // namespace greville::benchmark

int main(int argc, char** argv) try {
  return greville::benchmark::run({argv + 1, argv + argc});
} catch (const std::exception& error) {
  std::fprintf(stderr, "%s\n", error.what());
  return 1;
}
