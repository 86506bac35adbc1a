// The kernel for tight polygons and for the control polygons of cubics.
#include <numbers>

#include "support/checks.h"
#include "support/curves.h"
#include "support/instruction_sets.h"

namespace greville::test {

TEST_CASE("a tight circle has fewer vertices than any polygon on it", "[refine]") {
  const double inscribed = std::numbers::pi / std::acos(1 - 0.25 / 500);
  const std::size_t count = check_holds(scene_of(circle({0, 0}, 500)), View{}, {.polygon = Polygon::tight});
  CHECK(count >= std::numbers::pi / std::acos(499.75 / 500.25));
  CHECK(count <= 0.9 * inscribed);
}

TEST_CASE("a tight polygon leaves straight curves, ends and corners alone", "[refine]") {
  const Settings settings{.details = true, .polygon = Polygon::tight};
  Refiner straight{scene_of(Curve::bezier({{0, 0, 0}, {1, 0, 0}, {290, 0, 0}, {300, 0, 0}}))};
  CHECK(straight.refine({}, settings).details.at(0).points == std::vector<glm::dvec3>{{0, 0, 0}, {300, 0, 0}});

  const std::vector<glm::dvec3> points{{0.1, 0.2, 1}, {90, 200, 2},  {200, 90, 3},  {300.3, 0.7, 4},
                                       {200, -90, 5}, {90, -200, 6}, {0.9, -7.7, 7}};
  Refiner refiner{scene_of({3, {0, 0, 0, 0, 0.3, 0.3, 0.3, 1, 1, 1, 1}, points})};
  const std::vector<glm::dvec3>& drawn = refiner.refine({}, settings).details.at(0).points;
  CHECK(drawn.front() == points.front());
  CHECK(std::count(drawn.begin(), drawn.end(), points[3]) == 1);
  CHECK(drawn.back() == points.back());
}

TEST_CASE("the stepping kernel's vertices are those of its details in double precision", "[refine]") {
  const Polygon polygon = GENERATE(Polygon::control, Polygon::tight);
  const View view = GENERATE(View::window({640, 480}, {-1, -1}, {1, 1}), View::window({640, 480}, {0, 0}, {0.2, 0.2}),
                             View::perspective({640, 480}, {0.4, 0.3, 0.2}, {0, 0, 0}));
  std::vector<int> degrees(40, 3);
  degrees.insert(degrees.end(), {2, 2, 5, 9});
  const Scene scene = random_scene(8, degrees);
  on_each_instruction_set([&] {
    Refiner refiner{scene};
    const Frame& frame = refiner.refine(view, {.details = true, .polygon = polygon});
    REQUIRE(frame.details.size() == frame.polylines.size());
    double drift = 0;
    for (std::size_t line = 0; line < frame.polylines.size(); ++line) {
      const std::span<const glm::vec2> vertices = frame.polylines[line].vertices;
      REQUIRE(frame.details[line].points.size() == vertices.size());
      for (std::size_t i = 0; i < vertices.size(); ++i)
        drift = std::max(drift, glm::distance(*view.project(frame.details[line].points[i]), glm::dvec2{vertices[i]}));
    }
    CHECK(drift < 0.002);
  });
}

TEST_CASE("the stepping kernel's bound is true where it is nearly reached", "[refine]") {
  // Points on a coarse grid give cusps, loops, lines that double back and handles on their ends. With one curve in a
  // frame and a coarse tolerance, the bound is that of a single edge, and no other hides it.
  std::mt19937 random{3};
  const auto pick = [&](unsigned count) { return static_cast<double>(random() % count); };
  for (int number = 0; number < 240; ++number) {
    const int spans = 1 + number % 3;
    std::vector<double> knots(4, 0.0);
    for (int i = 0; i < spans + 3; ++i) knots.push_back(knots.back() + (i < spans ? std::exp2(pick(5)) : 0));
    std::vector<glm::dvec3> points(spans + 3);
    for (glm::dvec3& point : points) point = {10 * pick(4), 10 * pick(3), 0};
    std::vector<double> weights(number % 4 == 0 ? points.size() : 0);
    for (double& weight : weights) weight = std::exp2(pick(5));
    const double tolerance = std::exp2(pick(7) - 2);
    for (const Polygon polygon : {Polygon::control, Polygon::tight}) {
      CAPTURE(number, polygon, tolerance);
      check_holds(scene_of({3, knots, points, weights}), View{},
                  {.tolerance_px = tolerance, .threads = 1, .polygon = polygon});
    }
  }
}

TEST_CASE("the stepping kernel's bound is true for weights on both sides of its rule", "[refine]") {
  // Single arcs with long legs, whose inner weights are from half to all of the line through the outer ones.
  std::mt19937 random{4};
  const auto between = [&](double low, double high) { return std::uniform_real_distribution{low, high}(random); };
  for (int number = 0; number < 150; ++number) {
    const double last = std::exp2(between(-2, 2));
    const Curve arc = Curve::bezier({{-10 * between(-0.25, 3), between(-2, 2), 0},
                                     {0, 0, 0},
                                     {10, 0, 0},
                                     {10 + 10 * between(-0.25, 3), between(-2, 2), 0}},
                                    {1, between(0.5, 1) * (2 + last) / 3, between(0.5, 1) * (1 + 2 * last) / 3, last});
    CAPTURE(number);
    check_holds(scene_of(arc), View{}, {.tolerance_px = 8, .threads = 1});
  }
}

TEST_CASE("a tight polygon stays tight where its curve must be cut", "[refine]") {
  const Scene scene = random_scene(2, {3, 3, 5, 9, 25});
  const glm::dvec3 point = true_point(scene.curves[3].curve,
                                      (scene.curves[3].curve.domain().start + scene.curves[3].curve.domain().end) / 2);
  for (const double width : {0.3, 1e-3, 1e-9}) {
    CAPTURE(width);
    const View view = View::window({800, 600}, glm::dvec2{point} - width, glm::dvec2{point} + width);
    CHECK(check_holds(scene, view, {.polygon = Polygon::tight}) <= check_holds(scene, view));
  }
  const View inside = View::perspective({640, 480}, {0.1, 0.1, 0.05}, {0, 0, 0});
  CHECK(check_holds(scene, inside, {.polygon = Polygon::tight}) < check_holds(scene, inside));
}

}  // namespace greville::test
