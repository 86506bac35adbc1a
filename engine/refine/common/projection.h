// A view as an affine map to clip coordinates (x·w, y·w, w), where (x, y) is in pixels and w is 1 at the target.
// Being affine, it commutes with knot insertion.
#pragma once

#include <greville/view.h>

#include <glm/ext/matrix_double4x4.hpp>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>

namespace greville {

/// What is nearer than this share of the way from the eye to the target is not drawn.
inline constexpr double near_w = 1e-9;

struct Projection {
  glm::dvec3 target{0};
  glm::dvec3 x_row{1, 0, 0};
  glm::dvec3 y_row{0, 1, 0};
  glm::dvec3 w_row{0};
  glm::dvec3 depth_row{0};
  /// The distance from the eye to the target in pixels, or 0 for an orthographic view.
  double focal = 0;

  /// For points that are already on screen.
  Projection() = default;
  explicit Projection(const View& view)
      : target(view.target),
        x_row(view.right * view.pixels_per_unit),
        y_row(view.up * view.pixels_per_unit),
        w_row(view.ahead() * view.inverse_distance()),
        depth_row(view.ahead() * view.pixels_per_unit),
        focal(view.fov_degrees > 0 ? view.pixels_per_unit / view.inverse_distance() : 0) {}

  [[nodiscard]] glm::dvec3 clip(const glm::dvec3& point) const { return clip_offset(point - target); }
  /// Of a point given relative to the target.
  [[nodiscard]] glm::dvec3 clip_offset(const glm::dvec3& offset) const {
    return {glm::dot(x_row, offset), glm::dot(y_row, offset), 1 + glm::dot(w_row, offset)};
  }
  /// As `Polyline::depths` has it.
  [[nodiscard]] float depth(const glm::dvec3& point) const {
    return static_cast<float>(glm::clamp(glm::dot(depth_row, point - target) + focal, -1e37, 1e37));
  }
  /// Takes a mesh's position to (x, y) in pixels times w, and its depth. The target is subtracted in double precision.
  [[nodiscard]] glm::dmat4 from_mesh(glm::dmat4 mesh_to_model) const {
    mesh_to_model[3] -= glm::dvec4{target, 0};
    return glm::transpose(glm::dmat4{{x_row, 0}, {y_row, 0}, {depth_row, focal}, {0, 0, 0, 1}}) * mesh_to_model;
  }
  /// The most that each clip coordinate changes over a box with these half sides.
  [[nodiscard]] glm::dvec3 reach(const glm::dvec3& extent) const {
    return {glm::dot(glm::abs(x_row), extent), glm::dot(glm::abs(y_row), extent), glm::dot(glm::abs(w_row), extent)};
  }
};

}  // namespace greville
