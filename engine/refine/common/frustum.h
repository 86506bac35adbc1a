// What a view can see, for culling, and how far outside it refinement may still work.
#pragma once

#include <algorithm>

#include "refine/common/projection.h"

namespace greville {

/// Far from the origin a box's centre is rounded, by more than a deep zoom shows. These allow for that.
[[nodiscard]] inline glm::dvec3 half_sides(const Box& box) {
  return box.size() / 2.0 + glm::abs(box.center()) * 1e-15;
}

class Frustum {
 public:
  /// Whatever comes within `margin_px` of the image counts as seen.
  Frustum(const View& view, double margin_px)
      : projection_(view),
        seen_(glm::dvec2{view.size} / 2.0 + margin_px),
        guard_(seen_ + std::max(view.size.x, view.size.y) / 4.0) {}

  [[nodiscard]] const Projection& projection() const { return projection_; }

  /// Half the sides of the image with its margin.
  [[nodiscard]] glm::dvec2 seen() const { return seen_; }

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
    return hides(projection_.clip(box.center()), projection_.reach(half_sides(box)));
  }

  /// The shares of the way from one clip point to another between which the segment is inside the guard band.
  [[nodiscard]] std::optional<Interval> clip(const glm::dvec3& start, const glm::dvec3& end) const {
    if ((sides_beyond(start) & sides_beyond(end)) != 0) return std::nullopt;
    return clip_to(guard_, start, end);
  }

  /// The same, for a rectangle around the centre of the image with these half sides.
  [[nodiscard]] static std::optional<Interval> clip_to(glm::dvec2 half, const glm::dvec3& start,
                                                       const glm::dvec3& end) {
    Interval inside{0, 1};
    for (const glm::dvec3 inward :
         {glm::dvec3{0, 0, 1}, {1, 0, half.x}, {-1, 0, half.x}, {0, 1, half.y}, {0, -1, half.y}}) {
      const double from = glm::dot(inward, start) - near_w;
      const double to = glm::dot(inward, end) - near_w;
      if (from < 0 && to < 0) return std::nullopt;
      if (from < 0) inside.start = std::max(inside.start, from / (from - to));
      if (to < 0) inside.end = std::min(inside.end, from / (from - to));
    }
    return inside.start <= inside.end ? std::optional{inside} : std::nullopt;
  }

  /// The position on screen of the point at this share of the way, which `clip` allowed.
  [[nodiscard]] glm::dvec2 position_between(const glm::dvec3& start, const glm::dvec3& end, double share) const {
    const glm::dvec3 point = glm::mix(start, end, share);
    return glm::clamp(glm::dvec2{point} / std::max(point.z, near_w), -guard_, guard_);
  }

 private:
  Projection projection_;
  glm::dvec2 seen_;
  glm::dvec2 guard_;
};

}  // namespace greville
