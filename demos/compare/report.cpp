#include "compare/report.h"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include <greville/options.h>

namespace greville::app {
namespace {

/// The option that `at_level` set, with its value.
std::string knob_of(const Settings& settings) {
  switch (settings.method) {
    case Method::predict:
    case Method::even:
      return fmt::format("--tolerance {}{}", settings.tolerance_px,
                         settings.polygon == Polygon::tight ? " --polygon tight" : "");
    case Method::subdivide:
      return fmt::format("--tolerance {}", settings.tolerance_px);
    case Method::uniform:
    case Method::weighted:
      return fmt::format("--samples {}", settings.classic.samples);
    case Method::span_uniform:
      return fmt::format("--span-samples {}", settings.classic.span_samples);
    case Method::recursive_angle:
      return fmt::format("--max-angle {}", settings.classic.max_angle_degrees);
    case Method::chaikin:
    case Method::lane_riesenfeld:
      return fmt::format("--rounds {}", settings.classic.rounds);
    default:
      return fmt::format("--threshold {:.12g}", settings.adaptive.threshold.value_or(0));
  }
}

}  // namespace

std::string as_table(std::span<const Standing> standings, double tolerance_px) {
  constexpr std::string_view row = "{:<19} {:>9} {:>11} {:>10}  {}\n";
  std::string text = fmt::format(row, "method", "vertices", "true error", "time",
                                 fmt::format("setting that just meets {} px", tolerance_px));
  std::string notes;
  for (const Standing& standing : standings) {
    const Trial& best = standing.best;
    const std::string knob = knob_of(best.settings);
    text += fmt::format(row, name_of(best.settings.method, best.settings.polygon), best.vertices,
                        fmt::format("{:.3f} px", best.error_px), fmt::format("{:.3f} ms", standing.ms),
                        standing.meets ? knob : fmt::format("none; the best is {}", knob));
    for (const std::string& note : best.notes) {
      notes += is_adaptive(best.settings.method) ? fmt::format("{}: {}\n", traits_of(best.settings.method).name, note)
                                                 : note + '\n';
    }
  }
  return notes.empty() ? text : text + '\n' + notes;
}

std::string as_json(std::span<const Standing> standings) {
  using Json = nlohmann::ordered_json;
  Json rows = Json::array();
  for (const Standing& standing : standings) {
    const Trial& best = standing.best;
    Json row{{"method", traits_of(best.settings.method).name},
             {"vertices", best.vertices},
             {"error_px", best.error_px},
             {"ms", standing.ms},
             {"meets", standing.meets},
             {"setting", knob_of(best.settings)},
             {"notes", best.notes}};
    if (const std::optional<PolygonErrors>& errors = standing.polygon_errors) {
      row["polygon_errors"] = {
          {"l2", errors->l2}, {"l_infinity", errors->l_infinity}, {"control_polygon", errors->control_polygon}};
    }
    rows.push_back(row);
  }
  return rows.dump(2) + '\n';
}

}  // namespace greville::app
