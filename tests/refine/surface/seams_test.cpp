#include <numbers>
#include <set>

#include "support/mesh_checks.h"

namespace greville::test {
namespace {

/// A cubic edge along x, from which a patch bends away towards `side`.
Surface page(const glm::dvec3& side, double bend, bool reversed) {
  std::vector<glm::dvec3> edge{{0, 0, 0}, {1, 0.5, 0.4}, {2, -0.5, 0.2}, {3, 0, 0}};
  if (reversed) std::reverse(edge.begin(), edge.end());
  std::vector<glm::dvec3> points;
  for (const glm::dvec3& point : edge) {
    points.insert(points.end(), {point, point + side + glm::dvec3{0, 0, bend * point.x * point.x}, point + 2.0 * side});
  }
  return Surface::bezier(3, 2, points);
}

/// The same shape, with u and v exchanged.
Surface transposed(const Surface& surface) {
  std::vector<glm::dvec3> points;
  for (int j = 0; j < surface.size(Direction::v); ++j) {
    for (int i = 0; i < surface.size(Direction::u); ++i)
      points.push_back(surface.points()[i * surface.size(Direction::v) + j]);
  }
  return {surface.degree(Direction::v), surface.degree(Direction::u), surface.knots(Direction::v),
          surface.knots(Direction::u), points};
}

/// Closed in both directions by repeated points, on unclamped knots.
Surface periodic_ring() {
  std::vector<glm::dvec3> points;
  for (int i = 0; i < 10; ++i) {
    for (int j = 0; j < 7; ++j) {
      const double around = i % 7 * 2 * std::numbers::pi / 7;
      const double across = j % 5 * 2 * std::numbers::pi / 5;
      const double radius = 2 + std::cos(across) * (i % 7 == 2 ? 1.2 : 0.6);
      points.emplace_back(radius * std::cos(around), radius * std::sin(around), 0.6 * std::sin(across));
    }
  }
  return {3, 2, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9}, points};
}

}  // namespace

TEST_CASE("closed surfaces have no open side from any direction", "[refine]") {
  std::mt19937 random{2};
  int number = 0;
  for (const Surface& surface : {unit_sphere(), unit_torus(), periodic_ring()}) {
    for (Settings settings : surface_forms()) {
      Refiner refiner{scene_of(surface)};
      for (const double tolerance_px : {0.25, 0.25, 1.0, 30.0}) {
        CAPTURE(number++, form_name(settings), tolerance_px);
        settings.tolerance_px = tolerance_px;
        CHECK(open_sides(refine_checked(refiner, random_view(random, bounds(refiner.scene())), settings)).empty());
      }
    }
  }
}

TEST_CASE("close up, a closed surface is open only off screen", "[refine]") {
  std::mt19937 random{8};
  Refiner refiner{scene_of(unit_torus())};
  for (int round = 0; round < 12; ++round) {
    View view = random_view(random, bounds(refiner.scene()));
    view.target = {1.4, 0, 0};
    view = view.zoomed(std::pow(3, 1 + round % 4));
    for (const auto& [a, b] : open_sides(refine_checked(refiner, view))) {
      const glm::dvec2 position = glm::abs(view.project((a + b) / 2.0).value_or(glm::dvec2{1e9}));
      REQUIRE((position.x > 200 || position.y > 150));
    }
  }
}

TEST_CASE("a closed surface holds the tolerance from inside", "[refine]") {
  const View view = View::perspective({160, 120}, {1.6, 0.1, 0.1}, {1.6, 1, 0.2});
  for (const Net net : {Net::local, Net::global}) {
    for (const Polygon polygon : {Polygon::control, Polygon::tight}) {
      Refiner refiner{scene_of(periodic_ring())};
      CHECK(refine_checked(refiner, view, {.net = net, .polygon = polygon}).triangle_count < 200'000);
    }
  }
}

TEST_CASE("three patches on one edge, in any orientation and on other knots, have the same vertices on it",
          "[refine]") {
  const Surface knotted = insert_knots(page({0, 0, 1}, 0, false), Direction::u, std::array{0.3, 0.35});
  const Scene scene{{}, {{page({0, 1, 0}, 0.4, false)}, {transposed(page({0, -1, 0}, 0.01, true))}, {knotted}}};
  for (const Settings& settings : surface_forms()) {
    CAPTURE(form_name(settings));
    Refiner refiner{scene};
    const Frame& frame = refine_checked(refiner, corner_view(scene), settings);
    std::array<std::set<std::array<float, 3>>, 3> on_edge;
    for (const Mesh& mesh : frame.meshes) {
      for (const auto& [position, normal, uv] : mesh.vertices) {
        if (uv[mesh.surface == 1 ? 0 : 1] == 0) on_edge.at(mesh.surface).insert({position.x, position.y, position.z});
      }
    }
    CHECK(on_edge[0].size() > 8);
    CHECK((on_edge[0] == on_edge[1] && on_edge[0] == on_edge[2]));
  }
}

TEST_CASE("a knot of full multiplicity is a mesh line, with a normal for each side", "[refine]") {
  std::vector<glm::dvec3> points;
  for (int i = -2; i <= 2; ++i) points.insert(points.end(), {{i, 0, -std::abs(i)}, {i, 1, -std::abs(i)}});
  const Scene roof = scene_of(Surface{2, 1, {0, 0, 0, 0.3, 0.3, 1, 1, 1}, {0, 0, 1, 1}, points});
  for (const Settings& settings : surface_forms()) {
    Refiner refiner{roof};
    const Frame& frame = refine_checked(refiner, corner_view(roof), settings);
    REQUIRE(frame.meshes.size() == 2);
    for (const int side : {0, 1}) {
      for (const MeshVertex& vertex : frame.meshes[side].vertices) {
        check_near(vertex.normal, glm::normalize(glm::dvec3{2 * side - 1, 0, 1}), 1e-6);
      }
    }
    CHECK(distance_to_edges(frame, {0, 0.5, 0}) < 1e-5);
    CHECK(open_length(frame) == Approx(2 + 8 * std::numbers::sqrt2));
  }
}

TEST_CASE("a cone has no hole at its tip, and its normals there are turned like their neighbours'", "[refine]") {
  for (const Settings& settings : surface_forms()) {
    Refiner refiner{scene_of(unit_cone())};
    const Frame& frame = refiner.refine(corner_view(refiner.scene()), settings);
    CHECK(open_length(frame) == Approx(2 * std::numbers::pi).epsilon(0.01));
    for (const Mesh& mesh : frame.meshes) {
      for (const MeshVertex& vertex : mesh.vertices) REQUIRE(vertex.normal.z == Approx(1 / std::sqrt(5)).epsilon(1e-4));
    }
  }
}

}  // namespace greville::test
