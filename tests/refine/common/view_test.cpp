#include <greville/measure.h>

#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {

TEST_CASE("views project as their definitions say", "[refine]") {
  const View flat = View::window({200, 100}, {0, 0}, {10, 10});
  check_near({*flat.project({10, 10, 7}), 0}, {50, 50, 0});
  check_near({*flat.zoomed(4).spun(90).project({6, 5, 0}), 0}, {0, -40, 0});

  const View deep = View::perspective({200, 100}, {0, -10, 0}, {0, 0, 0}, {0, 0, 1}, 90);
  check_near({*deep.project({4, 10, 20}), 0}, {10, 50, 0});
  check_near({*deep.zoomed(2).project({1, 0, 0}), 0}, {10, 0, 0});
  CHECK_FALSE(deep.project({0, -11, 0}));
}

TEST_CASE("a view that cannot be made is refused", "[refine]") {
  CHECK_THROWS_WITH(View::window({9, 9}, {0, 0}, {0, 1}), Contains("X0 < X1"));
  CHECK_THROWS_WITH(View::window({0, 9}, {0, 0}, {1, 1}), Contains("size"));
  CHECK_THROWS_WITH(View::perspective({9, 9}, {1, 1, 1}, {1, 1, 1}), Contains("same point"));
  CHECK_THROWS_WITH(View::perspective({9, 9}, {0, 0, 1}, {0, 0, 0}), Contains("line of sight"));
  CHECK_THROWS_WITH(View{}.zoomed(1e300), Contains("scale"));
}

TEST_CASE("a fitted view shows all of a 3D box", "[refine]") {
  const View view = View::fit({640, 480}, {{-1, 2, 0}, {9, 4, 7}});
  CHECK(view.fov_degrees > 0);
  double fill = 0;
  for (const double x : {-1, 9}) {
    for (const double y : {2, 4}) {
      for (const double z : {0, 7}) {
        const glm::dvec2 share = glm::abs(*view.project({x, y, z})) / glm::dvec2{320, 240};
        fill = std::max({fill, share.x, share.y});
      }
    }
  }
  CHECK(fill == Approx(0.92).margin(0.05));
}

TEST_CASE("the tolerance holds in perspective, with the eye among the curves", "[refine]") {
  std::mt19937 random{3};
  std::uniform_real_distribution<double> inside{-0.5, 0.5};
  for (unsigned seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const glm::dvec3 eye{inside(random), inside(random), seed % 2 == 0 ? inside(random) : 1e-3};
    const View view =
        View::perspective({640, 480}, eye, {inside(random), inside(random), 0}, {0, 0, 1}, 20 + 10.0 * seed);
    check_holds(random_scene(seed, {1, 1, 2, 3, 3, 3, 5, 9}), view);
    check_holds(random_scene(seed, {2, 3, 3, 5, 9}), view, {.polygon = Polygon::tight});
  }
}

TEST_CASE("a curve through the eye ends promptly", "[refine]") {
  const View view = View::perspective({640, 480}, {0.5, 0.75, 0}, {2, 0.7, 0.1});
  CHECK(check_holds(scene_of(Curve::bezier({{0, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 0, 0}})), view) < 1000);
}

TEST_CASE("a deep zoom refines only what is on screen", "[refine]") {
  const Scene arch = scene_of(Curve::bezier({{0, 0, 0}, {0, 1, 0}, {1, 1, 0}, {1, 0, 0}}));
  const std::size_t count = check_holds(arch, View::window({1920, 1080}, {0, 0.25}, {1, 1.25}).zoomed(1e9));
  CHECK(count >= 2);
  CHECK(count < 40);

  for (unsigned seed = 0; seed < 12; ++seed) {
    CAPTURE(seed);
    const Scene scene = random_scene(seed, {static_cast<int>(1 + seed * seed % 11)});
    const Curve& curve = scene.curves[0].curve;
    const glm::dvec3 target = true_point(curve, std::lerp(curve.domain().start, curve.domain().end, 0.41));
    const View view = View::perspective({640, 480}, target + glm::dvec3{1, 2, 3}, target);
    for (const Polygon polygon : {Polygon::control, Polygon::tight})
      CHECK(check_holds(scene, view.zoomed(std::pow(10.0, 1 + seed % 9)), {.polygon = polygon}) >= 2);
  }
}

TEST_CASE("far from the origin the picture is the same", "[refine]") {
  const auto vertices_at = [](const glm::dvec3& offset) {
    Refiner refiner{scene_of(Curve::bezier(
        {offset, offset + glm::dvec3{0, 1, 0}, offset + glm::dvec3{1, 1, 0}, offset + glm::dvec3{1, 0, 0}}))};
    return all_vertices(refiner.refine(View::window({1920, 1080}, offset, glm::dvec2{offset} + 1.0)));
  };
  CHECK(vertices_at({0, 0, 0}) == vertices_at({2e7, 5e6, 0}));
  CHECK(vertices_at({0, 0, 0}) == vertices_at({0, 0, 3e19}));
}

TEST_CASE("past the digits of a double, the bound says so", "[refine]") {
  Refiner refiner{scene_of(circle({1, 0}, 1))};
  CHECK(*refiner.refine(View::window({640, 480}, {-1, -1}, {1, 1}).zoomed(1e17)).error_px > 0.25);
}

TEST_CASE("a part that is missing is named, under any rule for stopping", "[refine]") {
  const Settings settings =
      GENERATE(Settings{}, Settings{.polygon = Polygon::tight},
               Settings{.method = Method::angle, .adaptive = {.stopping = StoppingRule::threshold}});
  // It passes through the origin at the parameter 1/3, which is no double.
  const Curve curve = Curve::bezier({{-1, 1, 0}, {0.5, -2, 0}, {2, 4, 0}});
  Refiner refiner{scene_of(curve)};
  const View view = View::window({640, 480}, {-1, -1}, {1, 1});
  const Frame& frame = refiner.refine(view.zoomed(1e18), settings);
  CHECK(std::isinf(*frame.error_px));
  REQUIRE(frame.notes.size() == 1);
  CHECK_THAT(frame.notes[0], Contains("a part is missing of 1 curve"));
  CHECK(std::isinf(Gauge{scene_of(curve)}.measure(frame, view.zoomed(1e18), 0.01).worst_px));
}

}  // namespace greville::test
