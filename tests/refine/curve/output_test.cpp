// What the output stage gives, whichever kernel made the vertices: the scene's order, and depths.
#include <greville/options.h>

#include "refine/frame/groups.h"
#include "support/instruction_sets.h"
#include "support/mesh_checks.h"

namespace greville::test {
namespace {

bool is_in_order(const Frame& frame) {
  return std::ranges::is_sorted(frame.polylines, {}, &Polyline::curve);
}

Scene mixed_scene(unsigned seed, int count) {
  std::mt19937 random{seed};
  std::vector<int> degrees(count);
  for (int& degree : degrees) degree = std::array{1, 2, 3, 3, 5, 9}[random() % 6];
  return random_scene(seed, degrees);
}

std::vector<Settings> all_kernels() {
  return {{},
          {.polygon = Polygon::tight},
          {.method = Method::base_line},
          {.method = Method::subdivide},
          {.method = Method::uniform}};
}

}  // namespace

TEST_CASE("curves of mixed degrees come in the scene's order, with their details", "[refine]") {
  Refiner refiner{mixed_scene(3, 60)};
  const View view = fitted(refiner.scene()).zoomed(1.5);
  for (Settings settings : all_kernels()) {
    CAPTURE(traits_of(settings.method).name, settings.polygon);
    settings.details = true;
    const Frame& frame = refiner.refine(view, settings);
    CHECK(is_in_order(frame));
    REQUIRE(frame.details.size() == frame.polylines.size());
    for (std::size_t i = 0; i < frame.details.size(); ++i) {
      REQUIRE(frame.details[i].points.size() == frame.polylines[i].vertices.size());
      const glm::dvec2 shown = view.project(frame.details[i].points[1]).value_or(glm::dvec2{0});
      REQUIRE(glm::distance(shown, glm::dvec2{frame.polylines[i].vertices[1]}) < 0.01);
    }
  }
}

TEST_CASE("a large scene keeps its order through any edits", "[refine]") {
  std::mt19937 random{8};
  const auto any_curve = [&](bool is_long) {
    return SceneCurve{random_curve(random, {1 + static_cast<int>(random() % 3), is_long ? 30'000 : 20})};
  };
  Scene scene;
  for (int i = 0; i < 6000; ++i) scene.curves.push_back(any_curve(false));
  Refiner refiner{scene};
  const View view = View::window({64, 64}, {-2, -2}, {2, 2});
  for (int edit = 0; edit < 18; ++edit) {
    CAPTURE(edit);
    const Frame& frame = refiner.refine(view);
    REQUIRE(is_in_order(frame));
    std::vector<std::uint32_t> drawn;
    drawn.reserve(frame.polylines.size());
    for (const Polyline& line : frame.polylines) drawn.push_back(line.curve);
    drawn.erase(std::unique(drawn.begin(), drawn.end()), drawn.end());
    REQUIRE(drawn.size() == refiner.scene().curves.size());
    if (edit % 3 == 0) refiner.replace(random() % 3 * 700, any_curve(edit % 2 == 0));
    if (edit % 3 == 1) refiner.add(any_curve(edit % 2 == 0));
    if (edit % 3 == 2) refiner.remove_curve(edit % 4 == 0 ? drawn.size() - 1 : random() % 3 * 700);
  }
}

TEST_CASE("a huge run of one colour is grouped by place, but never across another colour", "[refine]") {
  std::mt19937 random{2};
  Scene scene;
  for (int i = 0; i < 900; ++i) scene.curves.push_back({random_curve(random, {100, 20})});
  Groups groups{scene, {8000, 80'000}};
  const auto order = [&] {
    std::vector<std::uint32_t> curves;
    for (const auto& group : groups.all()) {
      curves.insert(curves.end(), group->members.curves.begin(), group->members.curves.end());
    }
    return curves;
  };
  CHECK_FALSE(std::ranges::is_sorted(order()));
  scene.curves[30].color = Color::from_hex(0xFF0000);
  groups.replaced(scene, 30);
  scene.curves.pop_back();
  groups.removed(scene, 899);
  std::vector<std::uint32_t> curves = order();
  CHECK_FALSE(std::ranges::is_sorted(curves));
  std::sort(curves.begin() + 31, curves.end());
  REQUIRE(curves.size() == 899);
  for (std::uint32_t i = 0; i < curves.size(); ++i) REQUIRE(curves[i] == i);
}

TEST_CASE("beside a surface, each vertex has the depth of its point in the model", "[refine]") {
  unsigned seed = 0;
  on_each_instruction_set([&] {
    Scene scene = mixed_scene(++seed, 24);
    scene.surfaces.push_back({saddle()});
    Refiner refiner{scene};
    std::mt19937 random{seed};
    View view = random_view(random, bounds(scene));
    for (const auto& [fov, zoom] : {std::pair{40.0, 1.0}, {0.0, 1.0}, {40.0, 6.0}, {0.0, 300.0}}) {
      view.fov_degrees = fov;
      view.target = true_point(scene.curves[seed].curve, scene.curves[seed].curve.domain().start);
      const View near = view.zoomed(zoom);
      const double to_target = fov > 0 ? 1 / near.inverse_distance() : 0;
      for (const Settings& settings : all_kernels()) {
        CAPTURE(fov, zoom, traits_of(settings.method).name, settings.polygon);
        std::vector<std::vector<float>> depths;
        for (const Polyline& line : refiner.refine(near, settings).polylines) {
          depths.emplace_back(line.depths.begin(), line.depths.end());
        }
        const Frame& frame = refiner.add_details();
        REQUIRE_FALSE(depths.empty());
        double worst = 0;
        for (std::size_t i = 0; i < depths.size(); ++i) {
          REQUIRE(depths[i].size() == frame.details[i].points.size());
          for (std::size_t k = 0; k < depths[i].size(); ++k) {
            const double depth = glm::dot(frame.details[i].points[k] - near.target, near.ahead()) + to_target;
            worst = std::max(std::abs(depths[i][k] / near.pixels_per_unit - depth), worst);
          }
        }
        CHECK(worst < 2e-5);
      }
    }
  });
}

}  // namespace greville::test
