// Instances of a sphere and a circle, whose true shapes have closed forms under any transform.
#include <glm/ext/matrix_transform.hpp>
#include <glm/matrix.hpp>
#include <set>

#include "support/checks.h"
#include "support/mesh_truth.h"
#include "support/surfaces.h"

namespace greville::test {
namespace {

glm::dmat4 random_placement(std::mt19937& random, double reach) {
  std::uniform_real_distribution<double> unit{-1, 1};
  const auto vector = [&] { return glm::dvec3{unit(random), unit(random), unit(random)}; };
  const glm::dmat4 turned = glm::rotate(glm::translate(glm::dmat4{1}, reach * vector()), 3 * unit(random), vector());
  return glm::scale(turned, glm::sign(vector()) * glm::exp(vector()));
}

/// In pixels at their depth, from the middles of the visible triangles to the ellipsoid's tangent plane, which is no
/// nearer than the ellipsoid from inside it.
double error_of(const Instance& instance, const glm::dmat4& placement, const View& view) {
  const glm::dmat4 to_part = glm::inverse(placement);
  const glm::dmat3 to_normal = glm::transpose(glm::dmat3{to_part});
  double worst = 0;
  for (const Mesh& mesh : instance.frame->meshes) {
    for (const glm::uvec3 triangle : mesh.triangles) {
      glm::dvec3 middle{0};
      for (int corner = 0; corner < 3; ++corner)
        middle += model_point(*instance.frame, mesh.vertices[triangle[corner]]) / 3.0;
      const glm::dvec3 point{instance.to_model * glm::dvec4{middle, 1}};
      const glm::dvec3 own{to_part * glm::dvec4{point, 1}};
      const std::optional<glm::dvec2> shown = view.project(point);
      if (!shown || glm::any(glm::greaterThan(2.0 * glm::abs(*shown), glm::dvec2{view.size}))) continue;
      const double distance = std::abs(glm::length(own) - 1) / glm::length(to_normal * glm::normalize(own));
      worst = std::max(worst, distance * view.pixels_per_unit /
                                  (1 + glm::dot(point - view.target, view.ahead()) * view.inverse_distance()));
    }
  }
  return worst;
}

Model row_of_balls(int count) {
  Model model;
  const PartId ball = model.add_part({"ball", scene_of(unit_sphere())});
  for (int i = 0; i < count; ++i)
    model.add_object({.part = ball, .transform = glm::translate(glm::dmat4{1}, {3 * i, 0, 0})});
  return model;
}

}  // namespace

TEST_CASE("each instance holds the tolerance, mirrored and stretched, near and far", "[refine]") {
  std::mt19937 random{GENERATE(1U, 2U, 3U)};
  Model model;
  const PartId ball = model.add_part({"ball", scene_of(unit_sphere())});
  const ObjectId group = model.add_object({.transform = random_placement(random, 1)});
  for (int i = 0; i < 12; ++i)
    model.add_object({.parent = group, .part = ball, .transform = random_placement(random, 12)});
  const View whole = random_view(random, model.bounds());
  const glm::dvec3 skin{model.placement(ObjectId{1}) * glm::dvec4{0.6, 0, 0.8, 1}};
  Refiner refiner{std::move(model)};
  for (const double zoom : {0.2, 1.0, 8.0, 300.0, 1e5}) {
    CAPTURE(zoom);
    View view = whole.zoomed(zoom);
    if (zoom > 1) view.target = skin;
    const Frame& frame = refiner.refine(view);
    REQUIRE_FALSE(frame.instances.empty());
    CHECK(frame.error_px <= 0.25);
    CHECK(frame.triangle_count < 200'000);
    for (const Instance& instance : frame.instances)
      CHECK(error_of(instance, refiner.model().placement(instance.object), view) <=
            frame.error_px.value_or(0) + truth_px);
  }
}

TEST_CASE("instances share a mesh, which moving and colouring them leaves alone", "[refine]") {
  Refiner refiner{row_of_balls(50)};
  const View view = View::window({640, 100}, {-2, -2}, {150, 2});
  const auto lineages = [&] {
    std::set<std::uint64_t> found;
    for (const Instance& instance : refiner.refine(view).instances) found.insert(instance.frame->lineage);
    return found;
  };
  const std::set<std::uint64_t> before = lineages();
  CHECK(before.size() == 1);
  refiner.set_transform(ObjectId{3}, glm::rotate(glm::dmat4{1}, 1.0, {1, 1, 0}));
  refiner.model().set_color(ObjectId{4}, Color{255, 0, 0});
  refiner.model().set_visible(ObjectId{5}, false);
  CHECK(lineages() == before);
  CHECK(refiner.refine(view).instances.size() == 49);
  CHECK(refiner.refine(View::window({640, 100}, {5, -1}, {7, 1})).instances.size() < 8);

  Refiner other = refiner.another_view();
  CHECK(before.contains(other.refine(view).instances.at(0).frame->lineage));
  other.model().set_visible(ObjectId{6}, false);
  CHECK(refiner.refine(view).instances.size() == 48);
}

TEST_CASE("picking gives the object, the spline, its parameters and the exact point", "[refine]") {
  Model model = row_of_balls(3);
  const ObjectId ring =
      model.add_object({.part = model.add_part({"ring", scene_of(circle({0, 0}, 1))}),
                        .transform = glm::scale(glm::translate(glm::dmat4{1}, {3, 0, 0}), {-2.5, 2.5, 1})});
  Refiner refiner{std::move(model)};
  const View view = View::window({400, 400}, {-1, -4}, {7, 4});
  refiner.refine(view);
  const auto pick_at = [&](double x, double y, std::span<const glm::dvec4> sections = {}) {
    return refiner.pick(view.project({x, y, 0}).value_or(glm::dvec2{0}), 4, sections).value_or(Hit{});
  };
  const Hit ball = pick_at(6.36, 0.48);
  CHECK(ball.object == ObjectId{2});
  check_near(ball.point, {6.36, 0.48, 0.8}, 1e-6);
  check_near(true_point(unit_sphere(), ball.spline.value_or(SplineHit{}).parameters), {0.36, 0.48, 0.8}, 1e-6);
  CHECK(pick_at(3, 2.52).object == ring);
  check_near(pick_at(3, 2.52).point, {3, 2.5, 0}, 1e-4);
  // The ring passes through the last ball here, which hides it.
  CHECK(pick_at(5.5, 0).object == ObjectId{2});
  CHECK_FALSE(pick_at(3, 3.5).object);
  check_near(pick_at(6.36, 0.48, std::array{glm::dvec4{0, 0, 1, 0}}).point, {6.36, 0.48, -0.8}, 1e-6);
}

TEST_CASE("a model is meshed closed and whole within a distance", "[refine]") {
  const double distance = GENERATE(0.05, 1e-3);
  Refiner refiner{scene_of(unit_sphere())};
  const Frame& frame = refiner.refine_within(distance);
  CHECK(frame.error_px <= distance);
  CHECK(open_sides(frame).empty());
  std::mt19937 random{5};
  std::normal_distribution<double> any;
  for (int i = 0; i < 40; ++i)
    CHECK(distance_to_triangles(frame, glm::normalize(glm::dvec3{any(random), any(random), any(random)})) <= distance);
  CHECK_THROWS_WITH(refiner.refine_within(0), Contains("above 0"));
}

}  // namespace greville::test
