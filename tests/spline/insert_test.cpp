#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {

TEST_CASE("a knot goes in at an unclamped end", "[spline]") {
  const Curve curve{2, {1, 2, 3, 4, 5, 6, 7}, {{0, 0, 0}, {2, 4, 0}, {6, 4, 0}, {8, 0, 0}}};
  const Curve refined = insert_knot(curve, 5);
  CHECK(refined.knots() == std::vector<double>{1, 2, 3, 4, 5, 5, 6, 7});
  check_near(refined.points()[3], {7, 2, 0});
  CHECK(largest_difference(curve, refined) < 1e-14);
  CHECK(largest_difference(curve, insert_knot(curve, 3)) < 1e-14);
}

TEST_CASE("insertion keeps the shape, at once or one by one", "[spline]") {
  std::mt19937 random{7};
  for (unsigned seed = 0; seed < 8; ++seed) {
    for (const auto& [curve, color] : random_scene(seed, {1, 2, 3, 5, 25, 64}).curves) {
      std::vector<double> knots(12);
      for (double& knot : knots)
        knot = std::uniform_real_distribution{curve.domain().start, curve.domain().end}(random);
      knots.push_back(knots.back());
      const Curve at_once = insert_knots(curve, knots);
      Curve one_by_one = curve;
      for (const double knot : knots) one_by_one = insert_knot(one_by_one, knot);
      CHECK(largest_difference(curve, at_once) < 1e-13);
      REQUIRE(at_once.knots() == one_by_one.knots());
      for (std::size_t i = 0; i < at_once.points().size(); ++i) check_near(at_once.points()[i], one_by_one.points()[i]);
    }
  }
}

TEST_CASE("insertion refuses what is not a knot of the curve", "[spline]") {
  const Curve line = Curve::bezier({{0, 0, 0}, {1, 1, 0}});
  CHECK_THROWS_WITH(insert_knot(line, 1.5), Contains("outside the domain"));
  CHECK_THROWS_WITH(insert_knot(line, NAN), Contains("outside the domain"));
  CHECK_THROWS_WITH(insert_knot(line, 1), Contains("multiplicity"));
  CHECK_THROWS_WITH(insert_knots(line, std::vector{0.5, 0.5, 0.5}), Contains("multiplicity"));
}

TEST_CASE("a function stays a function", "[spline]") {
  const Curve refined = insert_knot(Curve::function(2, {0, 0, 0, 2, 2, 2}, {0, 0, 4}), 1);
  CHECK(refined.dimension() == 1);
  check_near(refined.points()[2], {1.5, 2, 0});
}

}  // namespace greville::test
