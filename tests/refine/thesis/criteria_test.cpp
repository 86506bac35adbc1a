// The expected values are worked out on paper from the definitions, on polygons of 3-4-5 triangles.
#include "refine/thesis/adaptive/plan.h"

#include "support/checks.h"

namespace greville::test {
namespace {

using Points = std::vector<glm::dvec2>;

void check_rating(Method method, const Points& points, double value, int first, int last) {
  const Rating rating = adaptive::make_criterion(method)->rate({points});
  CAPTURE(static_cast<int>(method));
  CHECK(rating.value == Approx(value).margin(1e-12));
  CHECK(rating.first == first);
  CHECK(rating.last == last);
}

std::vector<double> placed(PlacementRule rule, int degree, const std::vector<double>& knots, int first, int last) {
  std::vector<double> result;
  adaptive::make_placement(rule)->place({degree, knots, {0, first, last}}, result);
  return result;
}

}  // namespace

TEST_CASE("each criterion rates a right-angled corner", "[refine]") {
  const Points corner{{0, 0}, {-3, -4}, {5, -10}};
  check_rating(Method::length, corner, 15, 1, 2);
  check_rating(Method::simple_length, corner, 5.5 + 11, 1, 2);
  check_rating(Method::length_ratio, corner, 15 / std::sqrt(125.0), 0, 2);
  check_rating(Method::angle, corner, 90, 1, 1);
  check_rating(Method::simple_angle, corner, 90, 1, 1);
  check_rating(Method::base_line, corner, 50 / std::sqrt(125.0), 1, 1);
  check_rating(Method::extended_base_line, corner, 50 / std::sqrt(125.0), 1, 1);
  check_rating(Method::area, corner, 25, 1, 1);
}

TEST_CASE("the criteria tell an arch from a zigzag as their definitions say", "[refine]") {
  const Points arch{{0, 0}, {4, 3}, {8, 1}, {12, 0}};
  const Points zigzag{{0, 0}, {4, 3}, {8, -1}, {12, 0}};
  check_rating(Method::base_line, arch, 3, 1, 1);
  check_rating(Method::base_line, zigzag, 3, 1, 1);
  check_rating(Method::extended_base_line, arch, 3, 1, 1);
  check_rating(Method::extended_base_line, zigzag, 4, 1, 2);
  check_rating(Method::area, arch, 6 + 8 + 2, 1, 1);
  check_rating(Method::area, zigzag, 7 * 3 / 2.0 + 5 * 1 / 2.0, 1, 1);
  check_rating(Method::angle, {{0, 0}, {1, 0}, {2, 1}, {3, 0}}, 45 + 90, 2, 2);
  // The cosines are 4/5 and -4/5.
  check_rating(Method::simple_angle, {{0, 0}, {1, 0}, {5, 3}}, 90 * (1 - 0.64), 1, 1);
  check_rating(Method::simple_angle, {{0, 0}, {1, 0}, {-3, 3}}, 90 * (1 + 0.64), 1, 1);
  CHECK(adaptive::make_criterion(Method::angle)->rate({Points{{0, 0}, {1, 0}, {2, 0}}, glm::dvec2{0, 1}}).value ==
        Approx(90));
}

TEST_CASE("the criteria cope with polygons that double back or have no size", "[refine]") {
  const Points back{{0, 0}, {-30, 0}, {10, 0}};
  check_rating(Method::base_line, back, 30, 1, 1);
  check_rating(Method::angle, back, 180, 1, 1);
  check_rating(Method::area, back, 0, 1, 1);
  check_rating(Method::angle, {{1, 1}, {1, 1}, {0, 0}}, 0, 1, 1);
  check_rating(Method::simple_angle, {{1, 1}, {1, 1}, {0, 0}}, 0, 1, 1);
  check_rating(Method::length_ratio, {{1, 1}, {1, 1}, {1, 1}}, 1, 0, 2);
  check_rating(Method::area, {{0, 0}, {-20, 40}, {20, 40}, {0, 0}}, 800, 1, 1);
}

TEST_CASE("each placement rule puts its knots where the thesis says", "[refine]") {
  using List = std::vector<double>;
  // Three cubic control points, whose knot averages are 3, 7 and 12.
  const List cubic{0, 3, 6, 12, 18};
  CHECK(placed(PlacementRule::start, 3, cubic, 1, 2) == List{7});
  CHECK(placed(PlacementRule::end, 3, cubic, 1, 2) == List{12});
  CHECK(placed(PlacementRule::midway, 3, cubic, 1, 2) == List{9.5});
  CHECK(placed(PlacementRule::midway, 3, cubic, 1, 1) == List{7});
  CHECK(placed(PlacementRule::uniform, 3, cubic, 0, 2) == List{5.25, 7.5, 9.75});
  // With 10.5, a new control point has the knots 6, 10.5 and 12, and so the average 9.5.
  CHECK(placed(PlacementRule::chaikin, 3, cubic, 1, 2) == List{10.5});
  CHECK(placed(PlacementRule::parity, 3, cubic, 1, 1) == List{6});
  CHECK(placed(PlacementRule::parity, 2, {0, 3, 7, 12}, 1, 1) == List{5});
  CHECK(placed(PlacementRule::bezier, 3, cubic, 1, 1) == List{6, 6});
  CHECK(placed(PlacementRule::bezier, 2, {0, 0, 4, 4}, 1, 1) == List{2, 2});
  CHECK(placed(PlacementRule::widest, 3, cubic, 1, 2) == List{9});
}

}  // namespace greville::test
