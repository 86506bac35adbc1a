#include "support/instruction_sets.h"
#include "support/mesh_checks.h"

namespace greville::test {

TEST_CASE("random surfaces hold the tolerance in each form, on every instruction set", "[refine]") {
  std::mt19937 random{11};
  int round = 0;
  on_each_instruction_set([&] {
    for (int i = 0; i < 4; ++i, ++round) {
      const Scene scene =
          scene_of(random_surface(random, {1 + round % 5, 1 + round % 3, Knots(round % 4), round % 3 == 0},
                                  {1 + round * 3 % 7, 1 + round % 4, Knots(round / 2 % 4)}));
      const View view = random_view(random, bounds(scene));
      for (const Settings& settings : surface_forms(round % 2 == 0 ? 0.25 : 2)) {
        CAPTURE(round, form_name(settings));
        Refiner refiner{scene};
        refine_checked(refiner, view, settings);
      }
    }
  });
}

TEST_CASE("flat patches that fold over themselves hold the tolerance", "[refine]") {
  unsigned seed = 0;
  on_each_instruction_set([&] {
    for (int i = 0; i < 4; ++i, ++seed) {
      CAPTURE(seed);
      std::mt19937 random{seed};
      Surface surface = random_surface(random, {2 + i, 2}, {1, 2, Knots::uneven});
      std::vector<glm::dvec3> points = surface.points();
      std::uniform_real_distribution<double> any{-1.5, 1.5};
      for (glm::dvec3& point : points) point = {any(random), any(random), 0};
      surface.move_points(points);
      Refiner refiner{scene_of(surface)};
      CHECK(refine_checked(refiner, View::window({1920, 1080}, {-1.5, -1.5}, {1.5, 1.5})).notes.empty());
    }
  });
}

TEST_CASE("twist, high degrees and closed shapes hold the tolerance", "[refine]") {
  std::mt19937 random{5};
  int number = 0;
  for (const Surface& surface : {saddle(), unit_cone(), random_surface(random, {7, 2}, {12, 2}),
                                 random_surface(random, {25, 1}, {2, 1, Knots::clamped, true})}) {
    for (const Settings& settings : surface_forms()) {
      CAPTURE(number++, form_name(settings));
      Refiner refiner{scene_of(surface)};
      refine_checked(refiner, corner_view(refiner.scene()), settings);
    }
  }
}

TEST_CASE("a sphere's mesh lies within the bound of its radius, with its own normals", "[refine]") {
  const View view = View::window({400, 400}, {-1, -1}, {1, 1});
  for (const Settings& settings : surface_forms()) {
    Refiner refiner{scene_of(unit_sphere())};
    const Frame& frame = refiner.refine(view, settings);
    double worst = 0;
    double least_cosine = 1;
    for (const Mesh& mesh : frame.meshes) {
      CHECK(mesh.edges.size() < mesh.triangles.size() / 4);
      for (const glm::uvec3& triangle : mesh.triangles) {
        const glm::dvec3 corner = model_point(frame, mesh.vertices[triangle.x]);
        const glm::dvec3 side = (corner + model_point(frame, mesh.vertices[triangle.y])) / 2.0;
        const glm::dvec3 center = (2.0 * side + model_point(frame, mesh.vertices[triangle.z])) / 3.0;
        for (const glm::dvec3& point : {corner, side, center})
          worst = std::max(worst, std::abs(glm::length(point) - 1));
        least_cosine =
            std::min(least_cosine, glm::dot(glm::normalize(corner), glm::dvec3{mesh.vertices[triangle.x].normal}));
      }
    }
    CHECK(worst * 200 <= frame.error_px);
    CHECK(frame.error_px <= 0.25);
    CHECK(least_cosine > 0.9999);
  }
}

TEST_CASE("a cylinder gets no knots along its straight direction", "[refine]") {
  for (Settings settings : {Settings{}, Settings{.net = Net::global}, Settings{.method = Method::angle}}) {
    settings.details = true;
    Refiner refiner{scene_of(unit_cylinder())};
    const Scene refined = refined_scene(refiner.scene(), refine_checked(refiner, fitted(refiner.scene()), settings));
    for (const SceneSurface& block : refined.surfaces)
      CHECK(block.surface.knots(Direction::v) == std::vector<double>{0, 0, 1, 1});
  }
}

TEST_CASE("the refined surfaces have the same shape, and a global one has the vertices as its points", "[refine]") {
  const Scene scene = scene_of(rolling_hills(20));
  for (const Net net : {Net::local, Net::global}) {
    Refiner refiner{scene};
    const Frame& frame = refiner.refine(corner_view(scene).zoomed(4), {.details = true, .net = net});
    const Scene refined = refined_scene(scene, frame);
    double area = 0;
    for (const SceneSurface& block : refined.surfaces) {
      const Interval u = block.surface.domain(Direction::u);
      const Interval v = block.surface.domain(Direction::v);
      const glm::dvec2 uv{std::lerp(u.start, u.end, 0.3), std::lerp(v.start, v.end, 0.8)};
      check_near(true_point(block.surface, uv), true_point(scene.surfaces[0].surface, uv));
      area += (u.end - u.start) * (v.end - v.start);
    }
    CHECK(area == Approx(17 * 17));
    REQUIRE((refined.surfaces.size() == 1) == (net == Net::global));
    if (net == Net::local) continue;
    const std::vector<glm::dvec3>& points = refined.surfaces[0].surface.points();
    REQUIRE(frame.mesh_details[0].points.size() == points.size());
    for (std::size_t i = 0; i < points.size(); i += 97) check_near(frame.mesh_details[0].points[i], points[i]);
  }
  Refiner tight{scene};
  CHECK_THROWS_WITH(
      refined_scene(scene, tight.refine(corner_view(scene), {.details = true, .polygon = Polygon::tight})),
      Contains("not a control net"));
}

TEST_CASE("a bump sends no knot lines across a local net", "[refine]") {
  const Scene scene = scene_of(height_field(3, 40, [](int i, int j) { return i == j && i % 9 == 4 ? 3 : 0; }));
  Refiner refiner{scene};
  const std::size_t local = refine_checked(refiner, fitted(scene)).triangle_count;
  CHECK(local < refine_checked(refiner, fitted(scene), {.net = Net::global}).triangle_count * 2 / 3);
}

TEST_CASE("with the eye just above a surface, near parts are finer and what is behind is culled", "[refine]") {
  const Scene scene = scene_of(rolling_hills(30));
  const glm::dvec3 eye = true_point(scene.surfaces[0].surface, {12.2, 13.4}) + glm::dvec3{0, 0, 0.05};
  const View view = View::perspective({400, 300}, eye, eye + glm::dvec3{5, 1, -0.5});
  for (const Settings& settings : surface_forms(0.5)) {
    CAPTURE(form_name(settings));
    Refiner refiner{scene};
    const Frame& frame = refine_checked(refiner, view, settings);
    if (settings.net == Net::global) continue;
    std::array<int, 3> counts{};
    for (const Mesh& mesh : frame.meshes) {
      for (const MeshVertex& vertex : mesh.vertices) {
        const glm::dvec3 away = model_point(frame, vertex) - eye;
        counts[0] += away.x < -5 ? 1 : 0;
        counts[1] += glm::distance(glm::dvec2{away}, {2, 0.4}) < 1 ? 1 : 0;
        counts[2] += glm::distance(glm::dvec2{away}, {12, 2.4}) < 1 ? 1 : 0;
      }
    }
    CHECK(counts[0] == 0);
    CHECK(counts[1] > 2 * counts[2]);
  }
}

TEST_CASE("a deep zoom on a surface stays small and exact, far from the origin too", "[refine]") {
  for (const auto& [center, zoom] : {std::pair{glm::dvec3{0}, 1e9}, {{2e7, 5e6, 0}, 10.0}}) {
    Surface sphere = unit_sphere();
    std::vector<glm::dvec3> points = sphere.points();
    for (glm::dvec3& point : points) point += center;
    sphere.move_points(points);
    const glm::dvec3 spot = glm::normalize(glm::dvec3{1, 2, 1.5});
    const View view =
        View::perspective({400, 300}, center + 3.0 * spot + glm::dvec3{1, 0, 0}, center + spot).zoomed(zoom);
    for (const Settings& settings : surface_forms()) {
      CAPTURE(zoom, form_name(settings));
      Refiner refiner{scene_of(sphere)};
      const Frame& frame = refiner.refine(view, settings);
      CHECK(frame.error_px.value_or(1) <= 0.25);
      CHECK(frame.triangle_count < (settings.net == Net::global ? 300'000 : 30'000));
      CHECK(distance_to_triangles(frame, center + spot) * view.pixels_per_unit <= 0.25);
    }
  }
}

TEST_CASE("a surface without area, and one that the eye lies on, end promptly", "[refine]") {
  const View view = View::perspective({400, 300}, {0, 0, 0}, {1, 0.3, 0});
  for (const Surface& surface : {Surface::bezier(2, 1, std::vector(6, glm::dvec3{1, 0.3, 0})),
                                 Surface::bezier(1, 1, {{1, 0, 0}, {1, 0, 0}, {2, 1, 0}, {2, 1, 0}}), saddle()}) {
    for (const Settings& settings : surface_forms()) {
      Refiner refiner{scene_of(surface)};
      const Frame& frame = refiner.refine(view, settings);
      CHECK((frame.error_px <= 0.25 || !frame.notes.empty()));
      CHECK(std::ranges::all_of(mesh_numbers(frame), [](float number) { return std::isfinite(number); }));
    }
  }
}

TEST_CASE("meshes do not depend on the threads, or without reuse on earlier frames", "[refine]") {
  const Scene scene{{}, {{rolling_hills(20)}, {unit_torus()}}};
  for (Settings settings : {Settings{}, Settings{.method = Method::area}, Settings{.polygon = Polygon::tight}}) {
    settings.reuse = false;
    Refiner used{scene};
    static_cast<void>(used.refine(corner_view(scene).spun(40).zoomed(3), settings));
    const std::vector<float> threaded = mesh_numbers(used.refine(corner_view(scene), settings));
    settings.threads = 1;
    Refiner fresh{scene};
    CHECK((threaded == mesh_numbers(fresh.refine(corner_view(scene), settings))));
  }
}

TEST_CASE("a tight mesh has fewer triangles than the control net", "[refine]") {
  Refiner refiner{scene_of(rolling_hills(20))};
  const View view = fitted(refiner.scene());
  const std::size_t control = refiner.refine(view).triangle_count;
  CHECK(refine_checked(refiner, view, {.polygon = Polygon::tight}).triangle_count < control * 4 / 5);
}

}  // namespace greville::test
