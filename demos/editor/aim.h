// What the pointer is aimed at, in the model's terms.
#pragma once

#include "editor/history.h"
#include "graphics/pane.h"

namespace greville::app {

struct Aim {
  View view;
  /// In the view's pixels.
  glm::dvec2 position{0};
  /// How near something must be to count as under the pointer.
  double reach_px = 0;
  Pane* pane = nullptr;
  const Style* style = nullptr;

  bool operator==(const Aim&) const = default;

  /// On screen. Infinite for a point behind the eye.
  [[nodiscard]] double distance_to(const glm::dvec3& point) const;
  [[nodiscard]] bool touches(const glm::dvec3& point) const { return distance_to(point) <= reach_px; }
  /// The point under the pointer that is as deep as this one.
  [[nodiscard]] glm::dvec3 level_with(const glm::dvec3& point) const;

  /// The nearest one within reach, and of those that are as near on screen, the one in front.
  [[nodiscard]] std::optional<std::size_t> point_among(std::span<const glm::dvec3> points) const;
  [[nodiscard]] std::optional<SplineHit> spline() const {
    const std::optional<Hit> hit = pane->pick(position, reach_px, *style);
    return hit ? hit->spline : std::nullopt;
  }
  [[nodiscard]] std::optional<std::size_t> curve() const {
    const std::optional<SplineHit> hit = spline();
    return hit && !hit->is_surface ? std::optional{hit->index} : std::nullopt;
  }
};

[[nodiscard]] inline SplineId id_of(const SplineHit& hit) {
  return {hit.is_surface, hit.index};
}

}  // namespace greville::app
