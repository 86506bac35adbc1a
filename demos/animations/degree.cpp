// One closed control polygon, drawn at ever higher degrees. The lower ones stay behind, dimmed.
#include <fmt/format.h>

#include <greville/scene.h>

#include "animations/demo.h"
#include "scenes/shapes.h"

namespace greville::app {
namespace {

constexpr int last_degree = 60;
constexpr double degree_seconds = 24;

/// Its loops are short waves, which each further degree damps, on long ones, which last.
std::vector<glm::dvec3> looped_polygon() {
  constexpr int count = 63;
  std::vector<glm::dvec3> points;
  for (int i = 0; i < count; ++i) {
    const double angle = full_turn * i / count;
    points.push_back(polar(1, angle) + polar(0.72, -6 * angle) + polar(0.42, 15 * angle));
  }
  return points;
}

/// Slowly at first, where each step shows most, and with a rest at the end.
int degree_at(double seconds) {
  const double share = std::min(seconds / (degree_seconds - 3), 1.0);
  return 1 + static_cast<int>((last_degree - 1) * (0.35 * share + 0.65 * share * share) + 1e-9);
}

SceneCurve at_degree(int degree, bool newest) {
  const Color color = ramp(std::log(degree) / std::log(last_degree));
  return {closed_curve(degree, looped_polygon()),
          newest ? Color::from_hex(0xFFFFFF) : mixed(color, Style{}.background, 0.25)};
}

std::string pose_degree(Refiner& refiner, double seconds) {
  const int degree = degree_at(seconds);
  const auto drawn = [&] { return static_cast<int>(refiner.scene().curves.size()); };
  if (drawn() != degree) {
    while (drawn() >= degree) refiner.remove_curve(drawn() - 1);
    if (drawn() > 0) refiner.replace(drawn() - 1, at_degree(drawn(), false));
    while (drawn() < degree) refiner.add(at_degree(drawn() + 1, drawn() + 1 == degree));
  }
  return fmt::format("Degree {}", degree);
}

}  // namespace

Demo degree_demo() {
  return {.name = "degree",
          .summary = "One control polygon as its degree climbs from 1 to 60",
          .seconds = degree_seconds,
          .pose = pose_degree,
          .camera = [](glm::ivec2 size, double seconds) {
            return View::window(size, {-2.5, -2.5}, {2.5, 2.5}).spun(360.0 / 7 * seconds / degree_seconds);
          }};
}

}  // namespace greville::app
