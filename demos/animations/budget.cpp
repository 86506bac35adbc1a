// A turning rosette that grows ring by ring until the budget is short, and shrinks again.
#include <fmt/format.h>

#include "animations/demo.h"
#include "scenes/shapes.h"

namespace greville::app {
namespace {

constexpr double budget_seconds = 12;
constexpr int most_rings = 360;

/// Of a high degree, so that the times are well above those of the machine's own noise.
SceneCurve rosette_ring(int index) {
  constexpr int count = 20;
  const double share = (index + 1.0) / most_rings;
  const double size = 0.3 + 0.7 * share;
  std::vector<glm::dvec3> points;
  for (int i = 0; i < count; ++i) {
    const double angle = full_turn * i / count;
    points.push_back(polar(0.62 * size, angle + 2.5 * share, 0.25 * share) + polar(0.95 * size, 9 * share - 4 * angle));
  }
  return {closed_curve(9, points), ramp(share)};
}

std::string pose_budget(Refiner& refiner, double seconds) {
  const double grown = (1 - std::cos(full_turn * seconds / budget_seconds)) / 2;
  const auto wanted = static_cast<std::size_t>(std::lround(std::lerp(30.0, most_rings, grown)));
  const std::vector<SceneCurve>& curves = refiner.scene().curves;
  while (curves.size() > wanted) refiner.remove_curve(curves.size() - 1);
  while (curves.size() < wanted) refiner.add(rosette_ring(static_cast<int>(curves.size())));
  return fmt::format("{} curves", wanted);
}

}  // namespace

Demo budget_demo() {
  return {.name = "budget",
          .summary = "A scene that grows past what its budget allows, with graphs of time and error",
          .seconds = budget_seconds,
          .pose = pose_budget,
          .camera =
              [](glm::ivec2 size, double seconds) {
                // In perspective no two frames are alike, so none can live on an earlier one's work.
                return View::perspective(size, polar(0.9, full_turn * seconds / budget_seconds, 3.1), {0, 0, 0.1});
              },
          .dress = [](Style& style) { style.line_width_px = 0.6; },
          .budget_share = 0.55};
}

}  // namespace greville::app
