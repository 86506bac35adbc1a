#include <greville/io.h>
#include <greville/options.h>

#include "commands/commands.h"
#include "commands/frames.h"
#include "commands/inputs.h"
#include "commands/outputs.h"
#include "commands/progress_bar.h"
#include "compare/report.h"
#include "scenes/test_regime.h"

namespace greville::app {
namespace {

std::vector<Standing> run_methods(const Options& options, const Scene& scene) {
  std::vector<std::pair<Method, Polygon>> methods;
  for (std::size_t i = 0; i < method_traits.size(); ++i) {
    if (is_fast(static_cast<Method>(i))) methods.emplace_back(static_cast<Method>(i), Polygon::tight);
    methods.emplace_back(static_cast<Method>(i), Polygon::control);
  }
  if (options.has_method) methods = {{options.settings.method, options.settings.polygon}};

  const int frames = options.frames.value_or(1);
  const View view = view_of_frame(
      options.camera, first_view(options.camera, options.camera.size, Model{Part{.scene = scene}}), frames - 1);
  Search search{scene, view, options.settings};
  const ProgressBar bar;
  std::vector<Standing> standings;
  for (const auto& [method, polygon] : methods) {
    const std::string name = name_of(method, polygon);
    // How many trials a method takes is not known beforehand.
    double left = 1;
    const auto tick = [&] {
      left *= 0.85;
      bar.show((static_cast<double>(standings.size()) + 1 - left) / static_cast<double>(methods.size()), name);
    };
    standings.push_back(search.run(method, polygon, std::max(frames, 3), tick));
  }
  return standings;
}

}  // namespace

void compare_command(const Options& options) {
  if (!options.output.empty() && ending_of(options.output) != ".svg")
    throw WrongCall{fmt::format("{}: compare writes .svg", options.output)};
  if (!options.output.empty()) check_output(options, options.output);
  const double tolerance_px = options.settings.tolerance_px;
  if (const double least = 20 * least_tolerance_px(options.camera.size); tolerance_px < least) {
    throw WrongCall{fmt::format("compare needs a --tolerance of at least {}: it cannot measure a finer one", least)};
  }
  const std::vector<Standing> standings =
      run_methods(options, options.files.empty() ? test_regime() : load_all(options.files));
  print(options.json ? as_json(standings) : as_table(standings, tolerance_px));
  if (!options.output.empty()) io::write_file(options.output, as_svg(standings, tolerance_px));

  Stats stats{options.stats, false};
  for (std::size_t i = 0; i < standings.size(); ++i) {
    stats.add(static_cast<int>(i), {standings[i].ms, standings[i].best.vertices, standings[i].best.bound_px});
  }
  stats.finish();
}

}  // namespace greville::app
