#include <numbers>
#include <numeric>

#include "support/checks.h"
#include "support/curves.h"
#include "support/instruction_sets.h"
#include "support/reference.h"

namespace greville::test {

TEST_CASE("the fast path holds its tolerance on every instruction set", "[refine]") {
  unsigned seed = 0;
  on_each_instruction_set([&] {
    for (const double tolerance : {0.02, 0.25, 2.0}) {
      CAPTURE(++seed, tolerance);
      const Scene scene = random_scene(seed, {1, 2, 2, 3, 3, 3, 4, 5, 6, 7, 8, 13, 25});
      for (const Polygon polygon : {Polygon::control, Polygon::tight})
        check_holds(scene, View::window({800, 600}, {-1, -1}, {1, 1}), {.tolerance_px = tolerance, .polygon = polygon});
    }
  });
}

TEST_CASE("the fast path holds at the highest degrees", "[refine]") {
  check_holds(random_scene(4, {64, max_degree}), View::window({400, 300}, {-1, -1}, {1, 1}),
              {.polygon = GENERATE(Polygon::control, Polygon::tight)});
}

TEST_CASE("the insertion kernel agrees with the plain double-precision version", "[refine]") {
  const View view = View::window({800, 800}, {-400, -400}, {400, 400});
  on_each_instruction_set([&] {
    std::mt19937 random{11};
    for (const int degree : {2, 4, 5, 7, 12, 25}) {
      for (const bool rational : {false, true}) {
        CAPTURE(degree, rational);
        const Curve unit = random_curve(random, {.degree = degree, .rational = rational});
        std::vector<glm::dvec3> points = unit.points();
        for (glm::dvec3& point : points) point *= 200;
        const Curve curve{degree, unit.knots(), points, unit.weights()};

        Refiner refiner{scene_of(curve)};
        const Frame& frame = refiner.refine(view, {.tolerance_px = 1, .details = true});
        const Curve plain = refine_plainly(curve, 1);
        CHECK(frame.vertex_count == Approx(plain.points().size()).epsilon(0.25));

        const Curve refined = refined_scene(refiner.scene(), frame).curves[0].curve;
        REQUIRE(refined.points().size() == frame.vertex_count);
        for (std::size_t i = 0; i < frame.vertex_count; ++i) {
          check_near({frame.polylines[0].vertices[i], 0}, refined.points()[i], 1e-3);
        }
        const double bound = plain_bound(curve, refined);
        CHECK(bound <= *frame.error_px);
        CHECK(bound >= *frame.error_px - 0.25);
      }
    }
  });
}

TEST_CASE("the fast path holds on the pitfalls", "[refine]") {
  const Polygon polygon = GENERATE(Polygon::control, Polygon::tight);
  for (const auto& [name, curve] : pitfalls()) {
    for (const double tolerance : {0.001, 0.25, 2.0}) {
      CAPTURE(name, tolerance, polygon);
      CHECK(check_holds(scene_of(curve), fitted(scene_of(curve)), {.tolerance_px = tolerance, .polygon = polygon}) <
            20'000);
    }
  }
}

TEST_CASE("a circle takes about the vertices that theory gives", "[refine]") {
  // A quadratic's control polygon is the circumscribed one.
  const double fewest = std::numbers::pi / std::acos(500 / 500.25);
  const std::size_t count = check_holds(scene_of(circle({0, 0}, 500)), View{});
  CHECK(count >= fewest);
  CHECK(count <= 1.35 * fewest);
}

TEST_CASE("every corner is a vertex, and a break starts a polyline", "[refine]") {
  const View view = View::window({100, 100}, {-50, -50}, {50, 50});
  Refiner triangle{scene_of({1, {0, 0, 0.31, 0.77, 1, 1}, {{0, 0, 0}, {7, 0, 0}, {7, 3, 0}, {0, 0, 0}}})};
  CHECK(all_vertices(triangle.refine(view)) == std::vector<glm::vec2>{{0, 0}, {7, 0}, {7, 3}, {0, 0}});

  const std::vector<glm::dvec3> points{{0, 0, 0},  {10, 20, 0}, {20, 0, 0},  {30, 20, 0},
                                       {40, 0, 0}, {0, -9, 0},  {9, -30, 0}, {20, -9, 0}};
  Refiner refiner{scene_of({2, {0, 0, 0, 1, 1, 2, 2, 2, 3, 3, 3}, points})};
  const Frame& frame = refiner.refine(view, {.polygon = GENERATE(Polygon::control, Polygon::tight)});
  REQUIRE(frame.polylines.size() == 2);
  const std::span<const glm::vec2> first = frame.polylines[0].vertices;
  CHECK(std::count(first.begin(), first.end(), glm::vec2{20, 0}) == 1);
  CHECK(first.back() == glm::vec2{40, 0});
  CHECK(frame.polylines[1].vertices.front() == glm::vec2{0, -9});
}

TEST_CASE("a long curve is refined whole", "[refine]") {
  std::vector<double> knots(9004);
  std::iota(knots.begin(), knots.end(), 0.0);
  std::vector<double> values(9000);
  for (std::size_t i = 0; i < values.size(); ++i) values[i] = 30 * std::sin(0.3 * static_cast<double>(i));
  const Scene scene = scene_of(Curve::function(3, knots, values));
  check_holds(scene, fitted(scene), {.tolerance_px = 0.05, .polygon = GENERATE(Polygon::control, Polygon::tight)});
}

}  // namespace greville::test
