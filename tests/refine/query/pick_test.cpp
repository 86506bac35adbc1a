#include <greville/pick.h>

#include "support/mesh_checks.h"

namespace greville::test {

TEST_CASE("picking gives the exact point of the surface in front, or of a curve that it does not hide", "[refine]") {
  const auto line = [](double y, double z) { return SceneCurve{Curve::bezier({{-2, y, z}, {2, y, z}})}; };
  const Surface behind_the_eye = Surface::bezier(1, 1, {{-9, -9, 6}, {-9, 9, 6}, {9, -9, 6}, {9, 9, 6}});
  const Scene scene{{line(0, -3), line(0.5, 2)}, {{behind_the_eye}, {unit_sphere()}}};
  const View view = View::perspective({400, 400}, {0, 0, 5}, {0, 0, 0}, {0, 1, 0});
  Refiner refiner{scene};
  const Frame& frame = refiner.refine(view);
  const auto pick_at = [&](const glm::dvec3& point) {
    return pick(scene, frame, view, view.project(point).value_or(glm::dvec2{0}), 5).value_or(SplineHit{false, 99});
  };

  const SplineHit on_sphere = pick_at({0.6, 0, 0.8});
  CHECK(on_sphere.is_surface);
  CHECK(on_sphere.index == 1);
  CHECK(glm::length(on_sphere.point) == Approx(1).epsilon(1e-12));
  check_near(on_sphere.point, {0.6, 0, 0.8}, 0.003);
  check_near(true_point(unit_sphere(), on_sphere.parameters), on_sphere.point);

  const SplineHit in_front = pick_at({0.2, 0.5, 2});
  CHECK_FALSE(in_front.is_surface);
  CHECK(in_front.index == 1);
  CHECK(in_front.parameters.x == Approx(0.55).epsilon(1e-9));
  check_near(pick_at({1.9, 0, -3}).point, {1.9, 0, -3}, 1e-8);
  CHECK(pick_at({1.5, -1.5, 0}).index == 99);
}

}  // namespace greville::test
