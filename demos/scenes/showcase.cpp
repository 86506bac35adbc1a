#include "scenes/showcase.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>
#include <numeric>

#include "spline/color.h"
#include "spline/outline.h"

namespace greville::app {
namespace {

constexpr double turn = 2 * std::numbers::pi;

/// From amber at 0 through rose and violet to teal at 1.
Color ramp(double share) {
  constexpr std::array stops{Color::from_hex(0xF9C463), Color::from_hex(0xF2708A), Color::from_hex(0x8C8CF0),
                             Color::from_hex(0x4CD9CC)};
  return gradient(stops, share);
}

glm::dvec3 polar(double radius, double angle) {
  return {radius * std::cos(angle), radius * std::sin(angle), 0};
}

void add_degree_ribbon(Scene& scene) {
  constexpr int count = 44;
  std::vector<glm::dvec3> points;
  for (int i = 0; i < count; ++i) {
    const double along = i / (count - 1.0);
    const double swell = std::sin(along * turn / 2);
    const glm::dvec3 loop = polar(0.5 + 2.0 * swell, -turn * 6 * along + turn / 2);
    points.emplace_back(-7.4 + 15.8 * along + 0.85 * loop.x, 2.9 + loop.y, 0);
  }
  for (int degree = 2; degree <= 25; ++degree) {
    std::vector<double> knots(count + degree + 1);
    for (int i = 0; i <= count + degree; ++i) knots[i] = std::clamp(i, degree, count);
    scene.curves.push_back({{degree, knots, points}, ramp((degree - 2) / 23.0)});
  }
}

void add_rosette(Scene& scene, const glm::dvec3& center) {
  constexpr int count = 14;
  constexpr int rings = 18;
  std::vector<double> knots(count + 1);
  std::iota(knots.begin(), knots.end(), 0.0);
  for (int ring = 0; ring < rings; ++ring) {
    const double share = ring / (rings - 1.0);
    std::vector<glm::dvec3> points;
    for (int i = 0; i < count; ++i) {
      const double radius = (0.35 + 2.75 * share) * (i % 2 == 0 ? 1.6 : 0.05);
      points.push_back(center + polar(radius, turn * i / count + 1.1 * share));
    }
    scene.curves.push_back({Curve::periodic(5, knots, points), ramp(share)});
  }
}

/// Ellipses, a parabola and hyperbolas: each side of a triangle with its middle weight from 1/16 to 16.
void add_conics(Scene& scene, const glm::dvec3& center) {
  constexpr int steps = 11;
  for (int step = 0; step < steps; ++step) {
    const double share = step / (steps - 1.0);
    const double weight = std::pow(2.0, 7 * share - 4);
    std::vector<glm::dvec3> points;
    for (int i = 0; i <= 6; ++i)
      points.push_back(center + polar(i % 2 == 0 ? 1.5 : 3.0, turn * (i % 6) / 6 - turn / 4));
    scene.curves.push_back(
        {{2, {0, 0, 0, 1, 1, 2, 2, 3, 3, 3}, points, {1, weight, 1, weight, 1, weight, 1}}, ramp(1 - share)});
  }
}

/// Circular arcs that shrink towards the centre over ten orders of magnitude.
void add_spiral(Scene& scene, glm::dvec2 center) {
  constexpr int arms = 8;
  constexpr int quarters = 48;
  for (int arm = 0; arm < arms; ++arm) {
    const auto point = [&](int quarter) {
      return center + glm::dvec2{polar(2.45 * std::pow(std::numbers::phi, -quarter),
                                       turn * (arm / double{arms} + quarter / 4.0))};
    };
    Outline outline;
    outline.move_to(point(0));
    for (int quarter = 1; quarter <= quarters; ++quarter) outline.arc_to(point(quarter), turn / 4);
    scene.curves.push_back({outline.finish().front(), ramp(1 - std::abs(2.0 * arm / arms - 1))});
  }
}

}  // namespace

Scene showcase() {
  Scene scene;
  add_degree_ribbon(scene);
  add_rosette(scene, {-5.5, -2.6, 0});
  add_conics(scene, {0, -3.2, 0});
  add_spiral(scene, {5.5, -2.6});
  return scene;
}

}  // namespace greville::app
