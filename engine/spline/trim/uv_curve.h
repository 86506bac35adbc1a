// A clamped curve in a surface's parameters: its points, where it turns, and where it crosses a line.
//
// Guarantee: between two turns, neither u nor v goes back by more than three times `flat`, in exact arithmetic.
// Source: with positive weights, a Bézier curve crosses no line more often than its control polygon does. So a span is
// halved until each part's polygon only rises, only falls, or is flat, and no turn can hide inside a part.
#pragma once

#include <glm/ext/vector_double2.hpp>

#include "spline/piece.h"

namespace greville {

struct UvTangent {
  glm::dvec2 point;
  glm::dvec2 derivative;
};

/// A coordinate that the span's control points share is kept exactly.
[[nodiscard]] UvTangent uv_tangent(const Curve& curve, double t);

[[nodiscard]] inline glm::dvec2 uv_at(const Curve& curve, double t) {
  return uv_tangent(curve, t).point;
}

/// Whether it may have a corner there. Its ends count.
[[nodiscard]] bool has_corner_at(const Curve& curve, double t);

/// Its corners, and the parameters where u or v turns back by more than `flat`, ascending.
[[nodiscard]] std::vector<double> turns_of(const Curve& curve, glm::dvec2 flat);

/// The parameter between `from_to.x` and `from_to.y`, which have these `values` of one coordinate, where that is
/// `value`.
[[nodiscard]] double crossing_of(const Curve& curve, int axis, double value, glm::dvec2 from_to, glm::dvec2 values);

}  // namespace greville
