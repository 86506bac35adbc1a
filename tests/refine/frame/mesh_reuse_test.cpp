#include <set>

#include "support/mesh_checks.h"

namespace greville::test {
namespace {

/// Counts the triangles of the meshes that are new.
class MeshUploads {
 public:
  std::size_t take(const Frame& frame) {
    std::set<std::uint64_t> revisions;
    std::size_t count = 0;
    for (const Mesh& mesh : frame.meshes) {
      if (!held_.contains(mesh.revision)) count += mesh.triangles.size();
      revisions.insert(mesh.revision);
    }
    held_ = std::move(revisions);
    return count;
  }

 private:
  std::set<std::uint64_t> held_;
};

/// A machine on which each reading of the clock takes this long, and nothing else takes any time.
Clock stepping_clock(double step_ms) {
  return [now = Milliseconds{0}, step_ms]() mutable { return now += Milliseconds{step_ms}; };
}

}  // namespace

TEST_CASE("a slow zoom and turn keep most meshes, closed and within the tolerance", "[refine]") {
  Refiner refiner{scene_of(unit_torus())};
  MeshUploads uploads;
  View view = corner_view(refiner.scene()).zoomed(0.6);
  std::size_t made = 0;
  std::size_t drawn = 0;
  for (int number = 0; number < 200; ++number, view = view.zoomed(1.002).spun(0.2)) {
    const Frame& frame = number % 40 == 39 ? refine_checked(refiner, view) : refiner.refine(view);
    REQUIRE(frame.error_px <= 0.25);
    if (number % 10 == 0) REQUIRE(open_sides(frame).empty());
    made += uploads.take(frame);
    drawn += frame.triangle_count;
  }
  CHECK(made < drawn / 4);
  const std::size_t close = refiner.refine(view).triangle_count;
  CHECK(refine_checked(refiner, view.zoomed(0.1)).triangle_count < close / 3);
}

TEST_CASE("moving a point of a surface costs only the blocks near it", "[refine]") {
  Refiner refiner{scene_of(rolling_hills(90))};
  const View view = corner_view(refiner.scene());
  MeshUploads uploads;
  const std::size_t whole = uploads.take(refiner.refine(view));
  const double outline = open_length(refiner.refine(view));
  std::vector<glm::dvec3> points = refiner.scene().surfaces[0].surface.points();
  points[20 * 90 + 20].z += 3;
  refiner.move_surface_points(0, points);
  const Frame& frame = refine_checked(refiner, view);
  CHECK(uploads.take(frame) < whole / 3);
  CHECK(open_length(frame) == Approx(outline));
  CHECK(distance_to_triangles(frame, true_point(refiner.scene().surfaces[0].surface, {19, 19})) < 0.1);
}

TEST_CASE("surfaces can be added, replaced and removed between frames", "[refine]") {
  const View view = View::perspective({400, 300}, {4, 3, 3}, {0, 0, 0});
  for (const Settings& settings : surface_forms()) {
    Refiner refiner{scene_of(saddle())};
    refine_checked(refiner, view, settings);
    refiner.add(SceneSurface{unit_sphere()});
    refiner.add(SceneSurface{unit_cone()});
    CHECK(refine_checked(refiner, view, settings).meshes.back().surface == 2);
    refiner.replace(2, SceneSurface{unit_torus()});
    refiner.remove_surface(0);
    CHECK(open_sides(refine_checked(refiner, view, settings)).empty());
    refiner.remove_surface(0);
    refiner.remove_surface(0);
    CHECK(refiner.refine(view, settings).meshes.empty());
  }
}

TEST_CASE("under a short budget a surface is whole, closed and truly bounded, and a still view completes it",
          "[refine]") {
  const Scene scene = scene_of(unit_torus());
  const View view = corner_view(scene);
  for (Settings settings : surface_forms(0.1)) {
    CAPTURE(form_name(settings));
    settings.threads = 1;
    settings.budget = Milliseconds{0.8};
    Refiner refiner{scene, stepping_clock(settings.net == Net::global ? 0.1 : 0.02)};
    const Frame& frame = refiner.refine(view, settings);
    CHECK(frame.unfinished);
    CHECK(frame.error_px > 0.1);
    for (int number = 0; number < 40 && frame.unfinished; ++number) {
      check_true_bound(scene, frame, view);
      REQUIRE(open_sides(frame).empty());
      refiner.refine(view, settings);
    }
    CHECK(frame.error_px <= 0.1);
    CHECK(refiner.refine(view, settings).reused);
  }
}

TEST_CASE("a budget below the least cost gives a surface's coarsest mesh, and says so", "[refine]") {
  for (Settings settings : surface_forms()) {
    settings.budget = Milliseconds{1};
    settings.threads = 1;
    Refiner refiner{scene_of(unit_sphere()), stepping_clock(5)};
    const View view = corner_view(refiner.scene());
    const Frame& frame = refiner.refine(view, settings);
    CHECK(frame.coarsest);
    CHECK(frame.triangle_count <= 64);
    CHECK(open_sides(frame).empty());
    check_true_bound(refiner.scene(), frame, view);
    REQUIRE(frame.notes.size() == 1);
    CHECK_THAT(frame.notes[0], Contains("coarsest"));
  }
}

TEST_CASE("a short budget favours the surface at the focus", "[refine]") {
  Refiner refiner{scene_of(rolling_hills(48)), stepping_clock(0)};
  const View view = View::window({1000, 1000}, {0, 0}, {47, 47});
  const Frame& frame = refiner.refine(
      view, {.tolerance_px = 0.01, .threads = 1, .budget = Milliseconds{5}, .falloff = 8, .focus = {-400, -400}});
  std::array<int, 2> counts{};
  for (const Mesh& mesh : frame.meshes) {
    for (const MeshVertex& vertex : mesh.vertices) ++counts[vertex.uv.x + vertex.uv.y < 1 ? 0 : 1];
  }
  CHECK(counts[0] > 3 * counts[1] / 2);
}

}  // namespace greville::test
