// A zoom into spirals that look the same at every scale, so that its end is its start. Beside it, the same curves at a
// fixed number of samples.
#include "animations/demo.h"
#include "scenes/shapes.h"

namespace greville::app {
namespace {

constexpr double dive_seconds = 27;
constexpr double dive_orders = 9;
/// Each turn is this many orders of magnitude smaller than the one before.
constexpr double orders_a_turn = 1.5;
/// Away from the origin, where precision would come free.
constexpr glm::dvec3 vortex{0.7, -0.3, 0};

/// A logarithmic spiral with waves on it. Each turn has 0.55 times the parameter range of the one before, and so of the
/// fixed samples.
Curve spiral_arm(double start, double sway) {
  constexpr int points_a_turn = 40;
  constexpr int count = 9 * points_a_turn;
  std::vector<glm::dvec3> points;
  std::vector<double> knots;
  for (int i = 0; i < count + 4; ++i) {
    const double turns = static_cast<double>(i) / points_a_turn;
    knots.push_back(-std::pow(0.55, turns));
    const double angle = full_turn * turns + start + sway * std::sin(full_turn * i / 5 + 3 * start);
    if (i < count) points.push_back(vortex + polar(6 * std::pow(10, -orders_a_turn * turns), angle));
  }
  return {3, knots, points};
}

double magnification_at(double seconds) {
  return std::pow(10, dive_orders * seconds / dive_seconds);
}

std::string pose_dive(Refiner& refiner, double seconds) {
  constexpr int arms = 72;
  for (auto arm = static_cast<int>(refiner.scene().curves.size()); arm < arms; ++arm) {
    const double share = static_cast<double>(arm) / arms;
    refiner.add(SceneCurve{spiral_arm(full_turn * share, 0.26), ramp(std::abs(2 * share - 1))});
  }
  return zoom_text(magnification_at(seconds));
}

View descent(glm::ivec2 size, double seconds) {
  const glm::dvec2 center{vortex};
  return View::window(size, center - 1.0, center + 1.0)
      .zoomed(magnification_at(seconds))
      .spun(360 * seconds / dive_seconds);
}

}  // namespace

Demo dive_demo() {
  return {.name = "dive",
          .summary = "A zoom over nine orders of magnitude, beside fixed sampling that turns to facets",
          .seconds = dive_seconds,
          .pose = pose_dive,
          .camera = descent,
          .beside = [](Settings& settings) {
            settings.method = Method::uniform;
            settings.classic.samples = 700;
          }};
}

}  // namespace greville::app
