#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {

TEST_CASE("an invalid curve is refused with its cause", "[spline]") {
  const std::vector<glm::dvec3> three{{0, 0, 0}, {1, 1, 0}, {2, 0, 0}};
  const std::vector<double> knots{0, 0, 0, 1, 1, 1};
  CHECK_THROWS_WITH(Curve(0, {0, 1, 2, 3}, three), Contains("degree is 0"));
  CHECK_THROWS_WITH(Curve(max_degree + 1, knots, three), Contains("from 1 to 100"));
  CHECK_THROWS_WITH(Curve(3, {0, 0, 0, 0, 1, 1, 1}, three), Contains("at least 4 control points"));
  CHECK_THROWS_WITH(Curve(2, {0, 0, 0, 1, 1}, three), Contains("need 6 knots, but there are 5"));
  CHECK_THROWS_WITH(Curve(2, {0, 0, 2, 1, 3, 3}, three), Contains("knot 3 is 1 after 2"));
  CHECK_THROWS_WITH(Curve(2, {0, 0, 0, NAN, 1, 1}, three), Contains("knot 3 is not finite"));
  CHECK_THROWS_WITH(Curve(2, {0, 0, 1, 1, 2, 2}, three), Contains("domain is empty"));
  CHECK_THROWS_WITH(Curve(1, {0, 0, 0, 1, 1}, three), Contains("multiplicity"));
  CHECK_THROWS_WITH(Curve(2, knots, {{0, 0, 0}, {1, NAN, 0}, {2, 0, 0}}), Contains("control point 1 is not finite"));
  CHECK_THROWS_WITH(Curve(2, knots, {{0, 0, 0}, {1, 1e200, 0}, {2, 0, 0}}), Contains("limit"));
  CHECK_THROWS_WITH(Curve(2, knots, three, {1, 1}), Contains("2 weights for 3"));
  CHECK_THROWS_WITH(Curve(2, knots, three, {1, 0, 1}), Contains("weight 1 is zero"));
  CHECK_THROWS_WITH(Curve(2, knots, three, {1, -1, 1}), Contains("mixed signs"));
  CHECK_THROWS_WITH(Curve(2, knots, three, {1, INFINITY, 1}), Contains("weight 1 is not finite"));
}

TEST_CASE("evaluation matches the basis functions", "[spline]") {
  for (unsigned seed = 0; seed < 12; ++seed) {
    for (const auto& [curve, color] : random_scene(seed, {1, 2, 3, 7, 25, 64}).curves) {
      for (const double share : {0.0, 0.123, 0.5, 0.999, 1.0}) {
        const double t = std::lerp(curve.domain().start, curve.domain().end, share);
        check_near(evaluate(curve, t), true_point(curve, t), 1e-13);
      }
    }
  }
}

TEST_CASE("the last knot belongs to the domain", "[spline]") {
  const std::vector<glm::dvec3> points{{1, 1, 0}, {2, 3, 0}, {4, 1, 0}};
  check_near(evaluate(Curve::bezier(points), 1), {4, 1, 0});
  check_near(derivative(Curve::bezier(points), 1), {4, -4, 0});
  const Curve shifted{2, {0.3, 0.3, 0.3, 0.9, 0.9, 0.9}, points};
  check_near(evaluate(shifted, 0.3 + (0.9 - 0.3)), {4, 1, 0});
  CHECK_THROWS_WITH(evaluate(shifted, 0.91), Contains("outside the domain"));
}

TEST_CASE("scaling all weights changes nothing", "[spline]") {
  for (const double scale : {1e-12, 1e12, -1.0}) {
    check_near(evaluate(Curve::bezier({{0, 0, 0}, {1, 2, 0}, {2, 0, 0}}, {scale, 3 * scale, scale}), 0.5), {1, 1.5, 0});
  }
}

TEST_CASE("derivatives match closed forms", "[spline]") {
  const Curve cube = Curve::function(3, {0, 0, 0, 0, 2, 2, 2, 2}, {0, 0, 0, 8});
  check_near(evaluate(cube, 1.5), {1.5, 3.375, 0});
  check_near(derivative(cube, 1.5), {1, 6.75, 0});
  check_near(derivative(cube, 1.5, 2), {0, 9, 0});
  check_near(derivative(cube, 1.5, 3), {0, 6, 0});
  check_near(derivative(cube, 1.5, 4), {0, 0, 0});

  // x = 1 / (1 + t)
  const Curve reciprocal = Curve::bezier({{1, 0, 0}, {0.5, 0, 0}}, {1, 2});
  check_near(derivative(reciprocal, 0.25, 3), {-6 / std::pow(1.25, 4), 0, 0});

  const Curve round = circle({5, 7}, 2);
  const glm::dvec3 velocity = derivative(round, 1.3);
  const double curvature = glm::cross(velocity, derivative(round, 1.3, 2)).z / std::pow(glm::length(velocity), 3);
  CHECK(curvature == Approx(0.5).epsilon(1e-12));
}

TEST_CASE("a periodic curve closes smoothly", "[spline]") {
  const Curve loop = Curve::periodic(3, {0, 1, 2.5, 3, 5}, {{0, 0, 0}, {4, 0, 1}, {5, 3, 0}, {0, 2, 0}}, {1, 2, 1, 3});
  CHECK(loop.domain().end == 5);
  for (const int order : {0, 1, 2}) check_near(derivative(loop, 0, order), derivative(loop, 5, order));
}

TEST_CASE("bounds are those of the shape", "[spline]") {
  const Box box = bounds(Curve::bezier({{0, 0, 0}, {-30, 0, 0}, {40, 0, 0}, {10, 0, 0}}));
  CHECK(box.low.x == Approx(5 - std::sqrt(160.0)).epsilon(1e-8));
  CHECK(box.high.x == Approx(5 + std::sqrt(160.0)).epsilon(1e-8));
  CHECK(bounds(Curve::bezier({{0, 0, 0}, {-20, 40, 0}, {20, 40, 0}, {0, 0, 0}})).high.y == Approx(30).epsilon(1e-8));
}

}  // namespace greville::test
