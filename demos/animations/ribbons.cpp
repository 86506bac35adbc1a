// Ribbons of fine strands. Every control point moves in every frame.
#include "animations/demo.h"
#include "scenes/shapes.h"

namespace greville::app {
namespace {

constexpr int ribbon_count = 12;
constexpr int strands_a_ribbon = 1000;
constexpr int points_a_strand = 11;
constexpr double ribbons_seconds = 30;

/// The middle of a ribbon and the way to its side, at one control point.
std::pair<glm::dvec3, glm::dvec3> cross_section(int ribbon, int point, double seconds) {
  const double x = 2.2 * (point - (points_a_strand - 1) / 2.0);
  const double phase = full_turn * seconds / ribbons_seconds;
  const double own = full_turn * ribbon / ribbon_count;
  const double spread = 2.2 + 1.1 * std::sin(0.33 * x - 2 * phase);
  const double y = 1.3 * std::sin(0.42 * x - 3 * phase) + spread * std::sin(own + 0.27 * x - phase) +
                   0.45 * std::sin(3 * own + 0.8 * x - 5 * phase);
  const double twist = 2 * own + 0.5 * x - 4 * phase;
  return {{x, y, 0}, {1.1 * std::cos(twist), 0.85 * std::sin(twist), 0}};
}

std::string pose_ribbons(Refiner& refiner, double seconds) {
  std::vector<glm::dvec3> points(points_a_strand);
  std::vector<std::pair<glm::dvec3, glm::dvec3>> sections(points_a_strand);
  for (int ribbon = 0; ribbon < ribbon_count; ++ribbon) {
    for (int i = 0; i < points_a_strand; ++i) sections[i] = cross_section(ribbon, i, seconds);
    for (int strand = 0; strand < strands_a_ribbon; ++strand) {
      // Strands crowd towards the hems, which then shine.
      const double across = std::cos(full_turn / 2 * strand / (strands_a_ribbon - 1));
      for (int i = 0; i < points_a_strand; ++i) points[i] = sections[i].first + sections[i].second * across;
      const std::size_t index = ribbon * strands_a_ribbon + strand;
      if (index < refiner.scene().curves.size()) {
        refiner.move_curve_points(index, points);
      } else {
        const double hue = std::abs(2.0 * ribbon / ribbon_count - 1) + 0.1 * across;
        refiner.add(SceneCurve{{4, clamped_knots(4, points_a_strand), points}, ramp(hue)});
      }
    }
  }
  return "";
}

}  // namespace

Demo ribbons_demo() {
  return {.name = "ribbons",
          .summary = "12,000 flowing curves, whose control points all move in each frame",
          .seconds = ribbons_seconds,
          .pose = pose_ribbons,
          .camera =
              [](glm::ivec2 size, double) {
                return View::window(size, {-9, -1}, {9, 1});
              },
          .dress = [](Style& style) { style.line_width_px = 0.06; },
          .tune =
              [](Settings& settings) {
                settings.method = Method::even;
                settings.polygon = Polygon::tight;
              }};
}

}  // namespace greville::app
