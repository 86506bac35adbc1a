// What a view can see, for culling, and how far outside it refinement may still work.
#pragma once

#include <algorithm>

#include "refine/projection.h"

namespace greville {

class Frustum {
 public:
  /// Whatever comes within `margin_px` of the image counts as seen.
  Frustum(const View& view, double margin_px)
      : projection_(view),
        seen_(glm::dvec2{view.size} / 2.0 + margin_px),
        guard_(seen_ + std::max(view.size.x, view.size.y) / 4.0) {}

  [[nodiscard]] const Projection& projection() const { return projection_; }

  /// Half the sides of the guard band: the rectangle that all vertices lie in, which keeps floats precise.
  [[nodiscard]] glm::dvec2 guard() const { return guard_; }

  /// One bit for each side of the frustum that the clip point lies beyond.
  [[nodiscard]] unsigned sides_beyond(const glm::dvec3& clip) const {
    const glm::dvec2 edge = seen_ * clip.z;
    return (clip.x > edge.x ? 1U : 0U) | (clip.x < -edge.x ? 2U : 0U) | (clip.y > edge.y ? 4U : 0U) |
           (clip.y < -edge.y ? 8U : 0U) | (clip.z < near_w ? 16U : 0U);
  }

  /// Whether nothing is seen of the box of clip points with this centre and these half sides.
  [[nodiscard]] bool hides(const glm::dvec3& center, const glm::dvec3& reach) const {
    const double farthest = center.z + reach.z;
    return farthest < near_w || std::abs(center.x) - reach.x > seen_.x * farthest ||
           std::abs(center.y) - reach.y > seen_.y * farthest;
  }

  [[nodiscard]] bool hides(const Box& box) const {
    // Far from the origin the box's centre is rounded, by more than a deep zoom shows.
    const glm::dvec3 extent = box.size() / 2.0 + glm::abs(box.center()) * 1e-15;
    return hides(projection_.clip(box.center()), projection_.reach(extent));
  }

 private:
  Projection projection_;
  glm::dvec2 seen_;
  glm::dvec2 guard_;
};

}  // namespace greville
