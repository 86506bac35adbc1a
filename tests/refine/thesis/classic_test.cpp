#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {
namespace {

struct Drawn {
  Refiner refiner;
  const Frame& frame;

  Drawn(const Curve& curve, Method method, const ClassicSettings& options = {})
      : refiner(scene_of(curve)),
        frame(refiner.refine(fitted(refiner.scene()).zoomed(0.4),
                             {.details = true, .method = method, .classic = options})) {}

  [[nodiscard]] const std::vector<glm::dvec3>& points() const { return frame.details.at(0).points; }
};

/// The function of the thesis's §2.3.3.
Curve example() {
  return Curve::function(3, {0, 0, 0, 0, 0.25, 0.3, 1, 1, 1, 1}, {0, 3, 0.5, 1, 0, 1});
}

std::vector<glm::dvec3> five_points() {
  return {{0, 0, 0}, {4, 8, 0}, {8, 0, 0}, {12, 12, 0}, {16, 4, 0}};
}

void check_same(const std::vector<glm::dvec3>& actual, const std::vector<glm::dvec3>& expected) {
  REQUIRE(actual.size() == expected.size());
  for (std::size_t i = 0; i < actual.size(); ++i) check_near(actual[i], expected[i]);
}

}  // namespace

TEST_CASE("Chaikin's method takes 5 points to 194 in 6 rounds", "[refine]") {
  const Curve curve{2, {0, 1, 2, 3, 4, 5, 6, 7}, five_points()};
  const Drawn six{curve, Method::chaikin, {.rounds = 6}};
  CHECK(six.frame.vertex_count == 194);
  CHECK(six.frame.notes.empty());
  CHECK_FALSE(six.frame.error_px);
  check_near(Drawn{curve, Method::chaikin, {.rounds = 1}}.points()[1], {3, 6, 0});
  check_near(Drawn{curve, Method::chaikin, {.rounds = 1, .cutting_ratio = 0.125}}.points()[0], {0.5, 1, 0});
  check_same(Drawn{curve, Method::lane_riesenfeld, {.rounds = 6}}.points(), six.points());
  CHECK_THAT((Drawn{example(), Method::chaikin}.frame.notes.at(0)), Contains("only at degree 2"));
}

TEST_CASE("Lane and Riesenfeld's rounds are knot insertion, where they apply", "[refine]") {
  const Curve even{3, {0, 1, 2, 3, 4, 5, 6, 7, 8}, five_points(), {1, 2, 1, 3, 1}};
  // Inserting the midpoints of the domain gives all but the outermost two.
  const std::vector<glm::dvec3> inserted = insert_knots(even, std::vector{3.5, 4.5}).points();
  const std::vector<glm::dvec3> halved = Drawn{even, Method::lane_riesenfeld, {.rounds = 1}}.points();
  REQUIRE(halved.size() == 7);
  check_same({halved.begin() + 2, halved.end() - 2}, {inserted.begin() + 2, inserted.end() - 2});

  const Curve bezier = Curve::bezier(five_points());
  check_same(Drawn{bezier, Method::lane_riesenfeld, {.rounds = 1}}.points(),
             insert_knots(bezier, std::vector(4, 0.5)).points());

  const Drawn uneven{example(), Method::lane_riesenfeld};
  CHECK(uneven.frame.vertex_count == 6);
  CHECK_THAT(uneven.frame.notes.at(0), Contains("does not apply") && Contains("knots"));
}

TEST_CASE("uniform sampling takes 101 even steps, or 10 in each span", "[refine]") {
  const Drawn whole{example(), Method::uniform};
  REQUIRE(whole.points().size() == 101);
  check_near(whole.points()[37], true_point(example(), 0.37));
  const Drawn spans{example(), Method::span_uniform};
  REQUIRE(spans.points().size() == 3 * 9 + 1);
  check_near(spans.points()[12], true_point(example(), 0.25 + 0.05 / 3));
}

TEST_CASE("recursive sampling halves both sides of a sharp corner", "[refine]") {
  const Curve roof = Curve::function(1, {0, 0, 1, 4, 4}, {0, 1, 1});
  std::vector<double> steps;
  const Drawn drawn{roof, Method::recursive_angle, {.first_samples = 5, .max_depth = 2}};
  for (const glm::dvec3& point : drawn.points()) steps.push_back(point.x);
  CHECK(steps == std::vector<double>{0, 0.5, 0.75, 1, 1.25, 1.5, 2, 3, 4});
  // The top right of Figure 9.
  CHECK(Drawn{example(), Method::recursive_angle, {.first_samples = 10, .max_depth = 0}}.frame.vertex_count == 10);
}

TEST_CASE("weighted sampling shares samples by length or by angle", "[refine]") {
  // Ten edges in a line, the first as long as the others together.
  std::vector<double> knots{0, 0};
  for (int i = 9; i <= 18; ++i) knots.push_back(i);
  knots.push_back(18);
  const Curve line = Curve::function(1, knots, std::vector(11, 0.0));
  CHECK(Drawn{line, Method::weighted, {.samples = 91, .length_weight = 1}}.frame.vertex_count == 1 + 44 + 9 * 4);
  // Only the ends have an angle, of π/2 by Definition 3.11.
  CHECK(Drawn{line, Method::weighted, {.samples = 91, .length_weight = 0}}.frame.vertex_count == 1 + 2 * 44 + 8);
}

TEST_CASE("subdivision holds the tolerance", "[refine]") {
  for (unsigned seed = 0; seed < 4; ++seed) {
    check_holds(random_scene(seed, {1, 2, 3, 8, 25}), View::perspective({640, 480}, {0.3, 0.2, 0.1}, {0, 0, 0}),
                {.method = Method::subdivide});
  }
  for (const auto& [name, curve] : pitfalls())
    check_holds(scene_of(curve), fitted(scene_of(curve)), {.method = Method::subdivide});
}

TEST_CASE("samples are cut at the eye plane, and too many are refused", "[refine]") {
  Refiner refiner{scene_of(circle({0, 0}, 1))};
  const View view = View::perspective({640, 480}, {1, 0, 0.1}, {0, 1, 0});
  CHECK(true_error(refiner.scene(), refiner.refine(view, {.method = Method::uniform, .classic = {.samples = 3000}}),
                   view) < 0.05);
  CHECK_THROWS_AS(refiner.refine(view, {.method = Method::chaikin, .classic = {.rounds = 24}}), std::length_error);
}

}  // namespace greville::test
