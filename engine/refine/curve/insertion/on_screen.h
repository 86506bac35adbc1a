// Where a subcurve lies in one view, worked out in double precision and handed to the kernel in floats.
#pragma once

#include <array>
#include <glm/ext/vector_float3.hpp>

#include "refine/common/frustum.h"
#include "refine/curve/insertion/subcurve.h"

namespace greville::insertion {

/// Past this spread of weights in a subcurve, halving it is cheaper than refining it as it is.
inline constexpr double least_relative_weight = 1.0 / 64;

struct OnScreen {
  /// The kernel works relative to this point on screen, where floats are densest.
  glm::vec2 center;
  /// The subcurve's first point on screen.
  glm::vec2 start;
  /// Take an offset to the homogeneous (x·w, y·w, w - 1), relative to `center`.
  std::array<glm::vec3, 3> rows;
  double rounding_px;
  /// Half the sides of its box on screen.
  glm::vec2 radius;
  /// The pixels in one of the kernel's units. A batch has one limit, so a subcurve that may err more is shrunk.
  float scale;

  void shrink(float factor) {
    scale = factor;
    rows[0] /= factor;
    rows[1] /= factor;
    // One more rounding in placing, which has at least eight.
    rounding_px *= 1.125;
  }
};

enum class Visibility : std::uint8_t { hidden, needs_cutting, placed };

/// Culls by the subcurve's box. Fills `placement` if the subcurve is in front of the eye and inside the guard band.
/// Without `Perspective`, the projection's `w_row` must be 0, and the terms that it enters are left out.
template <bool Perspective>
[[nodiscard]] inline Visibility place(const Subcurve& subcurve, const Frustum& frustum, const Projection& projection,
                                      OnScreen& placement) {
  const glm::dvec3 offset = subcurve.center - projection.target;
  glm::dvec2 center{glm::dot(projection.x_row, offset), glm::dot(projection.y_row, offset)};
  glm::dvec3 x_row = projection.x_row;
  glm::dvec3 y_row = projection.y_row;
  glm::dvec3 w_row{0};
  double magnification = 1;
  if constexpr (Perspective) {
    const glm::dvec3 clip = projection.clip_offset(offset);
    const glm::dvec3 reach = projection.reach(subcurve.extent);
    if (frustum.hides(clip, reach)) return Visibility::hidden;
    if (2 * reach.z > clip.z || clip.z < near_w) return Visibility::needs_cutting;
    const double inverse_w = 1 / clip.z;
    center *= inverse_w;
    w_row = projection.w_row * inverse_w;
    x_row = x_row * inverse_w - center.x * w_row;
    y_row = y_row * inverse_w - center.y * w_row;
    magnification = clip.z / (clip.z - reach.z);
  }
  const glm::dvec3 x_reach = x_row * subcurve.extent;
  const glm::dvec3 y_reach = y_row * subcurve.extent;
  const auto total = [](const glm::dvec3& v) { return std::abs(v.x) + std::abs(v.y) + std::abs(v.z); };
  const glm::dvec2 radius = glm::dvec2{total(x_reach), total(y_reach)} * magnification;
  if (frustum.hides({center, 1}, {radius, 0})) return Visibility::hidden;
  const glm::dvec2 guard = frustum.guard();
  if (std::abs(center.x) + radius.x > guard.x || std::abs(center.y) + radius.y > guard.y) {
    return Visibility::needs_cutting;
  }

  glm::dvec2 start{glm::dot(x_row, subcurve.start), glm::dot(y_row, subcurve.start)};
  placement.rounding_px = subcurve.rounding * glm::length(radius);
  if constexpr (Perspective) {
    start /= 1 + glm::dot(w_row, subcurve.start);
    // Perspective adds a division, and speeds the subcurve up where it is nearest.
    placement.rounding_px *= 2 * magnification;
  }
  placement.center = center;
  placement.radius = radius;
  placement.scale = 1;
  placement.start = center + start;
  placement.rows = {x_reach, y_reach, w_row * subcurve.extent};
  return Visibility::placed;
}

}  // namespace greville::insertion
