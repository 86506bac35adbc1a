#include "support/allocations.h"
#include "support/checks.h"
#include "support/curves.h"

namespace greville::test {

TEST_CASE("a steady frame allocates nothing", "[refine]") {
  std::vector<int> degrees(200);
  for (std::size_t i = 0; i < degrees.size(); ++i) degrees[i] = static_cast<int>(1 + i % 9);
  Scene scene = random_scene(6, degrees);
  const auto [with_curves, with_surface] =
      GENERATE(std::pair{true, false}, std::pair{false, true}, std::pair{true, true});
  if (!with_curves) scene.curves.clear();
  if (with_surface)
    scene.surfaces.push_back(
        {Surface::bezier(2, 1, {{-1, -1, 0}, {-1, 1, 0.3}, {0, -1, 0.8}, {0, 1, -0.5}, {1, -1, 0}, {1, 1, 0}})});
  const Settings settings{.threads = 1, .reuse = false, .polygon = GENERATE(Polygon::control, Polygon::tight)};
  // The last two views cut curves: at the guard band, and at the eye.
  const View view = GENERATE(View::window({640, 480}, {-1, -1}, {1, 1}), View::window({640, 480}, {0, 0}, {0.2, 0.2}),
                             View::perspective({640, 480}, {0.4, 0.3, 0.6}, {0, 0, 0}));
  CAPTURE(with_curves, with_surface, settings.polygon, view.pixels_per_unit);
  Refiner refiner{scene};
  const auto allocations_of_a_frame = [&] {
    const std::size_t before = allocation_count();
    if (with_curves) refiner.move_curve_points(2, scene.curves[2].curve.points());
    refiner.refine(view, settings);
    return allocation_count() - before;
  };
  CHECK(allocations_of_a_frame() > 0);
  allocations_of_a_frame();
  CHECK(allocations_of_a_frame() == 0);
}

}  // namespace greville::test
