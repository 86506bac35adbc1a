#include "scenes/test_regime.h"

#include <algorithm>
#include <cmath>
#include <random>

namespace greville::app {
namespace {

std::vector<double> clamped_knots(int degree, std::size_t count) {
  std::vector<double> knots(count + degree + 1);
  for (std::size_t i = 0; i < knots.size(); ++i)
    knots[i] = static_cast<double>(std::clamp<std::size_t>(i, degree, count));
  return knots;
}

/// Stretched to fill a rectangle of 16 by 9.
Curve filling(const Curve& curve) {
  const Box box = bounds(curve);
  std::vector<glm::dvec3> points = curve.points();
  for (glm::dvec3& point : points) point = (point - box.low) * glm::dvec3{16 / box.size().x, 9 / box.size().y, 0};
  return {curve.degree(), curve.knots(), points};
}

/// Long straight runs, a wide bend, a hairpin and a loop.
Curve race_track() {
  const std::vector<glm::dvec3> points{{0, 0, 0},  {4, 0.1, 0}, {9, 0, 0},    {14, 0.2, 0}, {17, 3, 0},
                                       {15, 8, 0}, {11, 9, 0},  {10.6, 3, 0}, {10, 9, 0},   {6, 8, 0},
                                       {4, 4, 0},  {8, 3, 0},   {7, 7, 0},    {2, 7.5, 0},  {0, 9, 0}};
  return {3, clamped_knots(3, points.size()), points};
}

Curve coil() {
  constexpr int count = 48;
  std::vector<glm::dvec3> points;
  points.reserve(count);
  for (int i = 0; i < count; ++i)
    points.emplace_back(0.12 * i + 3 * std::cos(0.6 * i), (1 + i / 24.0) * std::sin(0.6 * i), 0);
  return {25, clamped_knots(25, points.size()), points};
}

}  // namespace

Scene test_regime() {
  Scene scene;
  const Curve example = Curve::function(3, {0, 0, 0, 0, 0.25, 0.3, 1, 1, 1, 1}, {0, 3, 0.5, 1, 0, 1});
  for (const Curve& curve : {example, race_track(), coil()}) scene.curves.push_back({filling(curve)});
  // The generator's own numbers are the same everywhere, which those of the standard distributions are not.
  std::minstd_rand random{2019};
  const auto unit = [&] { return static_cast<double>(random()) / std::minstd_rand::max(); };
  for (int degree = 2; degree <= 25; ++degree) {
    std::vector<glm::dvec3> points(degree + 6);
    for (glm::dvec3& point : points) point = {unit(), unit(), 0};
    scene.curves.push_back({filling({degree, clamped_knots(degree, points.size()), points})});
  }
  return scene;
}

}  // namespace greville::app
