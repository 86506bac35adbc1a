// Seeded random walks across the screen, as control polygons.
#include <cmath>
#include <random>

#include "benchmark/benchmark.h"

namespace greville::benchmark {

Scene wandering_curves(int count, int degree, int points, double step_px, bool rational) {
  std::mt19937 random(count + degree);
  const auto between = [&](double low, double high) { return std::uniform_real_distribution{low, high}(random); };
  Scene scene;
  for (int i = 0; i < count; ++i) {
    std::vector<glm::dvec3> polygon{{between(0, 1920), between(0, 1080), 0}};
    for (double heading = between(0, 6.283); static_cast<int>(polygon.size()) < points;) {
      heading += std::normal_distribution{0.0, 0.9}(random);
      const glm::dvec3 next =
          polygon.back() + glm::dvec3{std::cos(heading), std::sin(heading), 0} * (step_px * between(0.3, 1.7));
      if (std::abs(next.x - 960) < 960 && std::abs(next.y - 540) < 540) polygon.push_back(next);
    }
    std::vector<double> knots{0};
    for (int k = 1; k <= points + degree; ++k)
      knots.push_back(knots.back() + (k > degree && k <= points ? between(0.3, 1.7) : 0));
    std::vector<double> weights(rational ? points : 0);
    for (double& weight : weights) weight = between(0.5, 2);
    scene.curves.push_back({{degree, knots, polygon, weights}});
  }
  return scene;
}

std::vector<NamedScene> standard_scenes() {
  return {{"beziers", wandering_curves(20'000, 3, 4, 60)},
          {"cubics", wandering_curves(2000, 3, 20, 120)},
          {"rational", wandering_curves(2000, 3, 20, 120, true)},
          {"degree7", wandering_curves(1000, 7, 24, 160)},
          {"degree25", wandering_curves(200, 25, 40, 240)},
          {"specks", wandering_curves(50'000, 3, 4, 3)},
          {"glyphs", glyph_outlines()}};
}

std::vector<BudgetTrial> budget_trials() {
  return {{"cubics", wandering_curves(2000, 3, 20, 120), screen(), 0.01}, terrain()};
}

}  // namespace greville::benchmark
