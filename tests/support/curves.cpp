#include "support/curves.h"

#include <cmath>

namespace greville::test {

Curve random_curve(std::mt19937& random, const Recipe& recipe) {
  const auto between = [&](double low, double high) { return std::uniform_real_distribution{low, high}(random); };
  const int order = recipe.degree + 1;
  const bool clamped = recipe.knots != Knots::unclamped;
  std::vector<double> knots{between(-2, 2)};
  const auto step = [&](int copies) {
    const double gap = recipe.knots == Knots::uneven ? std::pow(10.0, between(-7, 0)) : between(0.3, 1.7);
    knots.insert(knots.end(), copies, knots.back() + gap);
  };
  const auto pad = [&] {
    for (int i = 1; i < order; ++i) clamped ? knots.push_back(knots.back()) : step(1);
  };
  pad();
  for (int span = 1; span < recipe.spans; ++span) {
    step(recipe.knots == Knots::repeated ? std::uniform_int_distribution{1, order}(random) : 1);
  }
  step(1);
  pad();

  std::vector<glm::dvec3> points(knots.size() - order);
  std::vector<double> weights;
  for (glm::dvec3& point : points) {
    point = {between(-1, 1), between(-1, 1), recipe.in_space ? between(-1, 1) : 0};
    if (recipe.rational) weights.push_back(std::exp(between(-2, 2)));
  }
  return {recipe.degree, knots, points, weights};
}

Scene random_scene(unsigned seed, const std::vector<int>& degrees) {
  std::mt19937 random{seed};
  Scene scene;
  unsigned turn = seed;
  for (const int degree : degrees) {
    const int spans = std::uniform_int_distribution{1, 6}(random);
    scene.curves.push_back(
        {random_curve(random, {degree, spans, static_cast<Knots>(turn % 4), turn % 3 == 1, turn % 5 < 2})});
    ++turn;
  }
  return scene;
}

Curve circle(glm::dvec2 center, double radius) {
  std::vector<glm::dvec3> points{{1, 0, 0},   {1, 1, 0},  {0, 1, 0},  {-1, 1, 0}, {-1, 0, 0},
                                 {-1, -1, 0}, {0, -1, 0}, {1, -1, 0}, {1, 0, 0}};
  for (glm::dvec3& point : points) point = point * radius + glm::dvec3{center, 0};
  const double w = std::sqrt(0.5);
  return {2, {0, 0, 0, 1, 1, 2, 2, 3, 3, 4, 4, 4}, points, {1, w, 1, w, 1, w, 1, w, 1}};
}

std::vector<Pitfall> pitfalls() {
  const std::vector<glm::dvec3> arch{{0, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 0, 0}};
  const std::vector<glm::dvec3> peak{{0, 0, 0}, {1, 2, 0}, {2, 0, 0}};
  const auto moved = [&](const glm::dvec3& offset) {
    std::vector<glm::dvec3> points = arch;
    for (glm::dvec3& point : points) point += offset;
    return Curve::bezier(points);
  };
  std::vector<glm::dvec3> zigzag(10);
  for (int i = 0; i < 10; ++i) zigzag[i] = {i, i % 2 * 3, 0};
  const auto close_knots = [&](double scale) {
    std::vector<double> knots{0, 0, 0, 0, 500, 500, 500, 500.00001, 500.00001, 500.00001, 1000, 1000, 1000, 1000};
    for (double& knot : knots) knot *= scale;
    return Curve{3, knots, zigzag};
  };
  return {
      {"doubles back", Curve::bezier({{0, 0, 0}, {-30, 0, 0}, {40, 0, 0}, {10, 0, 0}})},
      {"no chord", Curve::bezier({{0, 0, 0}, {-20, 40, 0}, {20, 40, 0}, {0, 0, 0}})},
      {"handle on its end", Curve::bezier({{0, 0, 0}, {-8, 5, 0}, {7, 9, 0}, {7, 9, 0}})},
      {"middle on the chord", Curve::bezier({{0, 0, 0}, {100, 200, 0}, {200, -200, 0}, {300, 0, 0}})},
      {"cusp", Curve::bezier({{0, 0, 0}, {1, 1, 0}, {0, 1, 0}, {1, 0, 0}})},
      {"corners", {1, {0, 0, 0.31, 0.77, 1, 1}, {{0, 0, 0}, {7, 0, 0}, {7, 3, 0}, {0, 0, 0}}}},
      {"a point", Curve::bezier(std::vector<glm::dvec3>(4, {3, 4, 0}))},
      {"far from the origin", moved({2e7, 5e6, 0})},
      {"huge z", moved({0, 0, 3e19})},
      {"unclamped", {3, {10, 11, 12, 13, 14, 15, 16, 17}, {{0, 0, 0}, {0, 6, 0}, {6, 6, 0}, {6, 0, 0}}}},
      {"last knot", {2, {0.3, 0.3, 0.3, 0.9, 0.9, 0.9}, {{1, 1, 0}, {2, 3, 0}, {4, 1, 0}}}},
      {"close knots", close_knots(1)},
      {"tiny knots", close_knots(1e-9)},
      {"a sliver of a span", {2, {0, 0, 0, 1e-300, 1, 1, 1}, {{0, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 0, 0}}}},
      {"knots a round-off apart", {3, {0, 0, 0, 0, 0.3, 0.1 + 0.2, 1, 1, 1, 1}, {zigzag.begin(), zigzag.begin() + 6}}},
      {"tiny weights", Curve::bezier(peak, {1e-12, 3e-12, 1e-12})},
      {"huge weights", Curve::bezier(peak, {1e12, 3e12, 1e12})},
      {"negative weights", Curve::bezier(peak, {-1, -3, -1})},
      {"a dominant weight", Curve::bezier(peak, {1, 1e6, 1})},
  };
}

}  // namespace greville::test
