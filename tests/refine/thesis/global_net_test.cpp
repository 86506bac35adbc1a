#include "refine/thesis/global_net/rows.h"
#include "support/mesh_checks.h"

namespace greville::test {
namespace {

glm::ivec2 net_size(const Scene& scene, Settings settings) {
  settings.details = true;
  Refiner refiner{scene};
  const Scene refined = refined_scene(scene, refine_checked(refiner, corner_view(scene), settings));
  REQUIRE(refined.surfaces.size() == 1);
  return {refined.surfaces[0].surface.size(Direction::u), refined.surfaces[0].surface.size(Direction::v)};
}

}  // namespace

TEST_CASE("every criterion and placement refines a global net until it is proved, twist included", "[refine]") {
  for (int i = 0; i < 9; ++i) {
    CAPTURE(i);
    const Settings settings{.tolerance_px = 0.5,
                            .method = Method(1 + i % 8),
                            .adaptive = {.placement = PlacementRule(i % 8), .base_polygon = i == 8}};
    CHECK(net_size(scene_of(saddle()), settings).x > 4);
    CHECK(net_size(scene_of(rolling_hills(8)), settings).y > 8);
    Refiner refiner{scene_of(unit_sphere())};
    CHECK(open_sides(refine_checked(refiner, corner_view(refiner.scene()), settings)).empty());
  }
}

TEST_CASE("the placement decides where a global net's knots go", "[refine]") {
  const Scene scene = scene_of(rolling_hills(8));
  Refiner refiner{scene};
  const Settings settings{
      .details = true, .method = Method::base_line, .adaptive = {.placement = PlacementRule::bezier}};
  const Scene refined = refined_scene(scene, refiner.refine(corner_view(scene), settings));
  CHECK(std::ranges::count(refined.surfaces[0].surface.knots(Direction::u), 2.0) == 3);
}

TEST_CASE("each direction has its own threshold", "[refine]") {
  const Scene scene = scene_of(rolling_hills(8));
  const auto size = [&](const AdaptiveSettings& adaptive) {
    return net_size(scene, {.tolerance_px = 50, .method = Method::angle, .adaptive = adaptive});
  };
  CHECK(size({}) == glm::ivec2{8, 8});
  CHECK(size({.threshold_u = 2}).x > 30);
  CHECK(size({.threshold_u = 2}).y == 8);
  CHECK(size({.threshold_v = 2}).x == 8);
  const glm::ivec2 both = size({.stopping = StoppingRule::threshold, .threshold = 8, .threshold_v = 1});
  CHECK(both.x > 8);
  CHECK(both.y > 3 * both.x);
}

TEST_CASE("the distance to a base polygon sees height, twist and overhang", "[refine]") {
  const auto net_of = [](const auto& height) {
    std::array<glm::dvec3, 9> net{};
    for (int i = 0; i < 3; ++i) {
      for (int j = 0; j < 3; ++j) net[3 * i + j] = {i - 1, j - 1, height(i - 1, j - 1)};
    }
    return net;
  };
  CHECK(surface::distance_to_base_polygon(net_of([](int x, int y) { return 2 * x + y; })) == Approx(0).margin(1e-12));
  CHECK(surface::distance_to_base_polygon(net_of([](int x, int y) { return x == 0 && y == 0 ? 0.7 : 0; })) ==
        Approx(0.7));
  CHECK(surface::distance_to_base_polygon(net_of([](int x, int y) { return 0.3 * x * y; })) == Approx(0.3));
  std::array<glm::dvec3, 9> overhanging = net_of([](int, int) { return 0; });
  overhanging[4] = {4, 0, 4};
  CHECK(surface::distance_to_base_polygon(overhanging) == Approx(5));
}

}  // namespace greville::test
