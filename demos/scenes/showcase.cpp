// Curves of many kinds and degrees, in a plane.
#include "scenes/built_in.h"
#include "scenes/shapes.h"

namespace greville::app {
namespace {

void add_degree_ribbon(Scene& scene) {
  constexpr int count = 44;
  std::vector<glm::dvec3> points;
  for (int i = 0; i < count; ++i) {
    const double along = i / (count - 1.0);
    const double swell = std::sin(along * full_turn / 2);
    const glm::dvec3 loop = polar(0.5 + 2.0 * swell, -full_turn * 6 * along + full_turn / 2);
    points.emplace_back(-7.4 + 15.8 * along + 0.85 * loop.x, 2.9 + loop.y, 0);
  }
  for (int degree = 2; degree <= 25; ++degree) {
    scene.curves.push_back({{degree, clamped_knots(degree, count), points}, ramp((degree - 2) / 23.0)});
  }
}

void add_rosette(Scene& scene, const glm::dvec3& center) {
  constexpr int count = 14;
  constexpr int rings = 18;
  for (int ring = 0; ring < rings; ++ring) {
    const double share = ring / (rings - 1.0);
    std::vector<glm::dvec3> points;
    for (int i = 0; i < count; ++i) {
      const double radius = (0.35 + 2.75 * share) * (i % 2 == 0 ? 1.6 : 0.05);
      points.push_back(center + polar(radius, full_turn * i / count + 1.1 * share));
    }
    scene.curves.push_back({closed_curve(5, points), ramp(share)});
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
      points.push_back(center + polar(i % 2 == 0 ? 1.5 : 3.0, full_turn * (i % 6) / 6 - full_turn / 4));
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
                                       full_turn * (arm / double{arms} + quarter / 4.0))};
    };
    std::vector<double> knots{0, 0, 0};
    std::vector<glm::dvec3> points{{point(0), 0}};
    std::vector<double> weights{1};
    for (int quarter = 1; quarter <= quarters; ++quarter) {
      // The tangents of a quarter circle meet on a square whose diagonal is the chord.
      const glm::dvec2 half = (point(quarter) - point(quarter - 1)) / 2.0;
      points.insert(points.end(), {{point(quarter - 1) + half + glm::dvec2{half.y, -half.x}, 0}, {point(quarter), 0}});
      weights.insert(weights.end(), {std::numbers::sqrt2 / 2, 1});
      knots.insert(knots.end(), quarter < quarters ? 2 : 3, quarter);
    }
    scene.curves.push_back({Curve{2, knots, points, weights}, ramp(1 - std::abs(2.0 * arm / arms - 1))});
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
