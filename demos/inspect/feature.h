// What there is to measure under the pointer, found on the splines and not on their meshes.
//
// Guarantee: points lie on the splines. A circle goes through three of them, and is reported as one where 17 points of
// the edge lie within a hundred thousandth of its radius from it. Any other radius is an estimate of the curvature's.
#pragma once

#include <greville/refiner.h>

namespace greville::app {

struct Circle {
  glm::dvec3 center{0};
  glm::dvec3 axis{0, 0, 1};
  double radius = 0;
};

struct Feature {
  enum class Kind : std::uint8_t { corner, circle, edge, flat_face, round_face, face };

  Kind kind = Kind::corner;
  /// In the model.
  glm::dvec3 point{0};
  /// A circle itself, a round face's section, or the circle that a curved edge follows at the point.
  std::optional<Circle> circle = std::nullopt;
  /// Of a flat face.
  glm::dvec3 normal{0};

  /// Where distances are taken from.
  [[nodiscard]] glm::dvec3 anchor() const { return kind == Kind::circle && circle ? circle->center : point; }
};

/// Corners go before edges, and edges before faces. `pick` gives what is at a position, within a reach for curves.
[[nodiscard]] std::optional<Feature> find_feature(const Model& model, const View& view, glm::dvec2 position,
                                                  double reach_px,
                                                  const std::function<std::optional<Hit>(glm::dvec2, double)>& pick);

}  // namespace greville::app
