#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {

TEST_CASE("an unchanged frame is not refined again", "[refine]") {
  Refiner refiner{scene_of(circle({0, 0}, 400))};
  CHECK_FALSE(refiner.refine({}).reused);
  CHECK(refiner.refine({}).reused);
  CHECK_FALSE(refiner.refine(View{}.zoomed(1.1)).reused);
  CHECK_FALSE(refiner.refine(View{}.zoomed(1.1), {.tolerance_px = 1}).reused);
  CHECK_FALSE(refiner.refine({}, {.reuse = false}).reused);
  CHECK_FALSE(refiner.refine({}, {.reuse = false}).reused);
}

TEST_CASE("the output depends on neither the threads nor earlier frames", "[refine]") {
  std::vector<int> degrees(900);
  for (std::size_t i = 0; i < degrees.size(); ++i) degrees[i] = static_cast<int>(1 + i * 7 % 9);
  const Scene scene = random_scene(5, degrees);
  const View view = View::window({640, 480}, {-0.5, -0.5}, {1, 1});
  Refiner fresh{scene};
  Refiner used{scene};
  used.refine(fitted(scene).zoomed(30));
  for (const Polygon polygon : {Polygon::control, Polygon::tight}) {
    CHECK(all_vertices(fresh.refine(view, {.threads = 1, .polygon = polygon})) ==
          all_vertices(used.refine(view, {.threads = 4, .polygon = polygon})));
  }
}

TEST_CASE("settings that cannot hold are refused", "[refine]") {
  Refiner refiner{Scene{}};
  for (const double tolerance : {0.0, -1.0, 1e-300, double{NAN}, double{INFINITY}}) {
    CHECK_THROWS_WITH(refiner.refine({}, {.tolerance_px = tolerance}), Contains("tolerance"));
  }
  CHECK(refiner.refine({}).vertex_count == 0);
}

TEST_CASE("the refined scene has the same shapes, and the vertices as control points", "[refine]") {
  for (unsigned seed = 0; seed < 8; ++seed) {
    CAPTURE(seed);
    Scene scene = random_scene(seed, {1, 2, 3, 3, 6, 14});
    scene.curves.push_back({circle({900, 900}, 1)});
    const View view = seed % 2 == 0 ? View::window({640, 480}, {-0.1, -0.1}, {0.3, 0.3})
                                    : View::perspective({640, 480}, {0.4, 0.3, 0.2}, {0, 0, 0});
    Refiner refiner{scene};
    const Frame& frame = refiner.refine(view, {.details = true});
    const Scene refined = refined_scene(scene, frame);
    for (std::size_t i = 0; i < scene.curves.size(); ++i) {
      CHECK(largest_difference(scene.curves[i].curve, refined.curves[i].curve) < 1e-12);
    }
    CHECK(refined.curves.back().curve.knots() == scene.curves.back().curve.knots());

    for (std::size_t line = 0; line < frame.polylines.size(); ++line) {
      const std::vector<glm::dvec3>& points = frame.details[line].points;
      const std::vector<glm::dvec3>& control = refined.curves[frame.polylines[line].curve].curve.points();
      const auto same = [](const glm::dvec3& a, const glm::dvec3& b) { return glm::distance(a, b) < 1e-9; };
      CHECK(std::search(control.begin(), control.end(), points.begin(), points.end(), same) != control.end());
      REQUIRE(points.size() == frame.polylines[line].vertices.size());
      double drift = 0;
      for (std::size_t i = 0; i < points.size(); ++i) {
        drift = std::max(drift, glm::distance(*view.project(points[i]), glm::dvec2{frame.polylines[line].vertices[i]}));
      }
      CHECK(drift < 0.01);
    }
  }
}

}  // namespace greville::test
