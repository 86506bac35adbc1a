// Even steps: their bound on every kind of curve and view, and their control polygon against knot insertion.
#include "support/checks.h"
#include "support/curves.h"
#include "support/instruction_sets.h"

namespace greville::test {

TEST_CASE("even steps hold the tolerance at any degree and in any view", "[refine]") {
  const Polygon polygon = GENERATE(Polygon::control, Polygon::tight);
  const View view =
      GENERATE(View::window({320, 240}, {-1, -1}, {1, 1}).spun(20), View::window({320, 240}, {0, 0}, {0.2, 0.2}),
               View::window({320, 240}, {0, 0}, {1e-4, 1e-4}), View::perspective({320, 240}, {3, 2, 1}, {0, 0, 0}),
               View::perspective({320, 240}, {0.4, 0.3, 0.2}, {0, 0, 0}, {0, 0, 1}, 110));
  CAPTURE(polygon, view.pixels_per_unit);
  check_holds(random_scene(5, {1, 2, 3, 3, 3, 3, 3, 3, 4, 5, 7, 12}), view,
              {.method = Method::even, .polygon = polygon});
  check_holds(random_scene(6, {30, 60}), view, {.tolerance_px = 1, .method = Method::even, .polygon = polygon});
}

TEST_CASE("even steps hold the tolerance on the pitfalls", "[refine]") {
  const Polygon polygon = GENERATE(Polygon::control, Polygon::tight);
  for (const auto& [name, curve] : pitfalls()) {
    CAPTURE(name, polygon);
    check_holds(scene_of(curve), fitted(scene_of(curve)), {.method = Method::even, .polygon = polygon});
  }
}

TEST_CASE("the bound of even steps is true where it is nearly reached", "[refine]") {
  // One span and a coarse tolerance, so that no other edge hides it.
  std::mt19937 random{3};
  const auto pick = [&](unsigned count) { return static_cast<double>(random() % count); };
  for (int number = 0; number < 300; ++number) {
    std::vector<glm::dvec3> points(3 + number % 7);
    for (glm::dvec3& point : points) point = {20 * pick(4), 20 * pick(3), 0};
    std::vector<double> weights(number % 3 == 0 ? points.size() : 0);
    for (double& weight : weights) weight = std::exp2(pick(5));
    const Polygon polygon = number % 2 == 0 ? Polygon::control : Polygon::tight;
    CAPTURE(number);
    check_holds(scene_of(Curve::bezier(points, weights)), View{},
                {.tolerance_px = std::exp2(pick(7) - 2), .threads = 1, .method = Method::even, .polygon = polygon});
  }
}

TEST_CASE("a parabola gets the even steps of the closed form", "[refine]") {
  // Its second derivative is 1600, so a tight polygon needs sqrt(1600 / 16 / 0.25) = 20 steps, and 0.29 for its ends.
  const Scene scene = scene_of(Curve::bezier({{-400, -200, 0}, {0, 200, 0}, {400, -200, 0}}));
  CHECK(check_holds(scene, View{}, {.method = Method::even, .polygon = Polygon::tight}) == 22);
}

TEST_CASE("even steps draw the points and depths of their details, on every instruction set", "[refine]") {
  const Polygon polygon = GENERATE(Polygon::control, Polygon::tight);
  const View view =
      GENERATE(View::window({640, 480}, {0, 0}, {0.7, 0.7}), View::perspective({640, 480}, {1.4, 0.3, 0.2}, {0, 0, 0}));
  Scene scene = random_scene(8, std::vector(GENERATE(1, 40), GENERATE(3, 6)));
  if (GENERATE(false, true))
    scene.surfaces.push_back({{1, 1, {0, 0, 1, 1}, {0, 0, 1, 1}, {{0, 0, 0}, {0, 1, 0}, {1, 0, 0}, {1, 1, 0}}}});
  on_each_instruction_set([&] {
    Refiner refiner{scene};
    const Frame& frame = refiner.refine(view, {.details = true, .method = Method::even, .polygon = polygon});
    REQUIRE(frame.details.size() == frame.polylines.size());
    double drift = 0;
    const double eye = view.fov_degrees > 0 ? 1 / view.inverse_distance() : 0;
    for (std::size_t line = 0; line < frame.polylines.size(); ++line) {
      const Polyline& polyline = frame.polylines[line];
      REQUIRE(frame.details[line].points.size() == polyline.vertices.size());
      REQUIRE(polyline.depths.empty() == scene.surfaces.empty());
      for (std::size_t i = 0; i < polyline.vertices.size(); ++i) {
        const glm::dvec3& point = frame.details[line].points[i];
        drift = std::max(drift, glm::distance(*view.project(point), glm::dvec2{polyline.vertices[i]}));
        const double depth = (glm::dot(point - view.target, view.ahead()) + eye) * view.pixels_per_unit;
        if (!polyline.depths.empty()) drift = std::max(drift, std::abs(depth - polyline.depths[i]));
      }
    }
    CHECK(drift < 0.01);
  });
}

TEST_CASE("even steps give a true control polygon", "[refine]") {
  const Scene scene = random_scene(4, {2, 3, 3, 5});
  Refiner refiner{scene};
  const Frame& frame = refiner.refine(fitted(scene), {.details = true, .method = Method::even});
  const Scene refined = refined_scene(scene, frame);
  std::size_t point_count = 0;
  for (std::size_t i = 0; i < scene.curves.size(); ++i) {
    CHECK(largest_difference(scene.curves[i].curve, refined.curves[i].curve) < 1e-12);
    point_count += refined.curves[i].curve.points().size();
  }
  CHECK(point_count == Approx(frame.vertex_count).margin(2 * frame.polylines.size()));
}

TEST_CASE("even steps follow moved, replaced and removed curves", "[refine]") {
  const Settings settings{.method = Method::even, .polygon = Polygon::tight};
  const View view = View::window({320, 240}, {-2, -2}, {2, 2});
  Refiner refiner{random_scene(1, {3, 3, 2, 4})};
  const auto check_follows = [&] {
    CHECK(true_error(refiner.scene(), refiner.refine(view, settings), view) <= 0.25 + truth_px);
  };
  check_follows();
  std::vector<glm::dvec3> points = refiner.scene().curves[1].curve.points();
  for (glm::dvec3& point : points) point = {1.9 * point.y, -point.x, 0};
  refiner.move_curve_points(1, points);
  check_follows();
  refiner.move_curve_points(1, points);
  refiner.replace(0, random_scene(2, {7}).curves[0]);
  check_follows();
  refiner.remove_curve(1);
  check_follows();
}

}  // namespace greville::test
