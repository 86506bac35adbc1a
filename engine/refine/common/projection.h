// A view as an affine map to clip coordinates (x·w, y·w, w), where (x, y) is in pixels and w is 1 at the target.
// Being affine, it commutes with knot insertion.
#pragma once

#include <greville/view.h>

#include <glm/geometric.hpp>

namespace greville {

/// What is nearer than this share of the way from the eye to the target is not drawn.
inline constexpr double near_w = 1e-9;

struct Projection {
  glm::dvec3 target{0};
  glm::dvec3 x_row{1, 0, 0};
  glm::dvec3 y_row{0, 1, 0};
  glm::dvec3 w_row{0};

  /// For points that are already on screen.
  Projection() = default;
  explicit Projection(const View& view)
      : target(view.target),
        x_row(view.right * view.pixels_per_unit),
        y_row(view.up * view.pixels_per_unit),
        w_row(view.ahead() * view.inverse_distance()) {}

  [[nodiscard]] glm::dvec3 clip(const glm::dvec3& point) const { return clip_offset(point - target); }
  /// Of a point given relative to the target.
  [[nodiscard]] glm::dvec3 clip_offset(const glm::dvec3& offset) const {
    return {glm::dot(x_row, offset), glm::dot(y_row, offset), 1 + glm::dot(w_row, offset)};
  }
  /// The most that each clip coordinate changes over a box with these half sides.
  [[nodiscard]] glm::dvec3 reach(const glm::dvec3& extent) const {
    return {glm::dot(glm::abs(x_row), extent), glm::dot(glm::abs(y_row), extent), glm::dot(glm::abs(w_row), extent)};
  }
};

}  // namespace greville
