#include "scenes/shapes.h"

#include <algorithm>
#include <array>
#include <numeric>
#include <utility>

#include <greville/scene.h>

namespace greville::app {

Color ramp(double share) {
  constexpr std::array stops{Color::from_hex(0xF9C463), Color::from_hex(0xF2708A), Color::from_hex(0x8C8CF0),
                             Color::from_hex(0x4CD9CC)};
  return gradient(stops, share);
}

std::vector<double> clamped_knots(int degree, int count) {
  std::vector<double> knots(count + degree + 1);
  for (int i = 0; i <= count + degree; ++i) knots[i] = std::clamp(i, degree, count);
  return knots;
}

std::vector<double> unclamped_knots(int degree, int count) {
  std::vector<double> knots(count + degree + 1);
  std::iota(knots.begin(), knots.end(), 0.0);
  return knots;
}

Curve closed_curve(int degree, std::vector<glm::dvec3> points) {
  const std::vector<double> knots = unclamped_knots(0, static_cast<int>(points.size()));
  return Curve::periodic(degree, knots, std::move(points));
}

Surface revolved(const Curve& profile, const glm::dvec3& center) {
  constexpr std::array<std::array<double, 2>, 9> square{
      {{1, 0}, {1, 1}, {0, 1}, {-1, 1}, {-1, 0}, {-1, -1}, {0, -1}, {1, -1}, {1, 0}}};
  std::vector<glm::dvec3> points;
  std::vector<double> weights;
  for (const auto [x, y] : square) {
    for (std::size_t i = 0; i < profile.points().size(); ++i) {
      const glm::dvec3& point = profile.points()[i];
      points.push_back(center + glm::dvec3{x * point.x, y * point.x, point.y});
      weights.push_back((x * y != 0 ? std::sqrt(0.5) : 1) * (profile.rational() ? profile.weights()[i] : 1));
    }
  }
  return {2, profile.degree(), {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, profile.knots(), points, weights};
}

Surface sphere(const glm::dvec3& center, double radius) {
  const double r = radius;
  const double weight = std::sqrt(0.5);
  return revolved({2,
                   {0, 0, 0, 1, 1, 2, 2, 2},
                   {{0, -r, 0}, {r, -r, 0}, {r, 0, 0}, {r, r, 0}, {0, r, 0}},
                   {1, weight, 1, weight, 1}},
                  center);
}

}  // namespace greville::app
