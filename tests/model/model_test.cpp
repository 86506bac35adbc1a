#include <greville/model.h>

#include <glm/ext/matrix_transform.hpp>

#include "support/checks.h"
#include "support/surfaces.h"

namespace greville::test {
namespace {

glm::dmat4 shift(double x, double y = 0, double z = 0) {
  return glm::translate(glm::dmat4{1}, {x, y, z});
}

struct TwoBalls {
  Model model;
  PartId ball = model.add_part({"ball", scene_of(unit_sphere())});
  ObjectId pair = model.add_object({.name = "pair", .transform = shift(0, 10)});
  ObjectId left = model.add_object({.name = "left", .parent = pair, .part = ball, .transform = shift(-5)});
  ObjectId right =
      model.add_object({.name = "right", .parent = pair, .part = ball, .transform = glm::scale(shift(5), {-2, 1, 1})});
};

}  // namespace

TEST_CASE_METHOD(TwoBalls, "objects are placed by all their parents", "[model]") {
  check_near(model.bounds().low, {-6, 9, -1}, 1e-3);
  check_near(model.bounds().high, {7, 11, 1}, 1e-3);
  CHECK(model.placement(left) == shift(-5, 10));
  CHECK(model.find("right") == right);
  CHECK_FALSE(model.find("middle"));
}

TEST_CASE_METHOD(TwoBalls, "a flattened model has what is visible, in its colours and facing out", "[model]") {
  model.set_color(pair, Color{1, 2, 3});
  model.set_color(right, Color{9, 9, 9});
  const Scene both = model.flattened();
  REQUIRE(both.surfaces.size() == 2);
  CHECK(both.surfaces[1].color == Color{1, 2, 3});
  const auto outwardness = [](const Surface& surface) {
    const glm::dvec2 uv{0.3 * surface.domain(Direction::u).end, 0.3 * surface.domain(Direction::v).end};
    return glm::dot(normal(surface, uv), evaluate(surface, uv) - bounds(surface).center());
  };
  CHECK(outwardness(both.surfaces[0].surface) * outwardness(both.surfaces[1].surface) > 0);
  model.set_visible(left, false);
  CHECK(model.flattened().surfaces.size() == 1);
  model.set_visible(pair, false);
  CHECK(model.bounds().empty());
}

TEST_CASE_METHOD(TwoBalls, "handles outlive the removal of other objects", "[model]") {
  model.remove(left);
  CHECK(model.object(right).name == "right");
  CHECK(model.children(pair).size() == 1);
  CHECK(model.flattened().surfaces.size() == 1);
}

TEST_CASE_METHOD(TwoBalls, "a model takes in another with its tree and its own splines", "[model]") {
  Model all;
  all.add_model(Model{Part{.scene = scene_of(circle({0, 0}, 1))}}, {.name = "first"});
  const ObjectId second = all.add_model(model, {.name = "second", .transform = shift(100)});
  CHECK(all.children(second).size() == 1);
  CHECK(all.placement(all.find("left").value_or(second)) == shift(95, 10));
  CHECK(all.flattened().curves.size() == 1);
  CHECK(all.flattened().surfaces.size() == 2);
}

TEST_CASE_METHOD(TwoBalls, "bad handles and values are refused, and change nothing", "[model]") {
  CHECK_THROWS_AS(model.set_visible(ObjectId{99}, true), std::out_of_range);
  CHECK_THROWS_AS(model.add_object({.part = PartId{7}}), std::out_of_range);
  CHECK_THROWS_WITH(model.set_transform(left, shift(NAN)), Contains("finite"));
  CHECK_THROWS_WITH(model.set_transform(left, glm::dmat4{2}), Contains("affine"));
  CHECK_THROWS_WITH(model.set_opacity(left, 2), Contains("opacity"));
  CHECK(model.objects().size() == 3);
  CHECK(model.object(left).transform == shift(-5));
}

}  // namespace greville::test
