// Checks that triangles cover a region exactly once, whatever made them.
//
// Guarantee: if it passes, each point off the sides lies in as many triangles as the outline winds round it.
// Source: winding numbers add up, and sides that run opposite ways cancel. So where the unpaired sides are the outline,
// its winding number is the sum of the triangles', and that of a counterclockwise triangle is 1 inside and 0 outside.
#pragma once

#include <algorithm>
#include <glm/ext/vector_uint2.hpp>

#include "spline/plane/orientation.h"
#include "spline/plane/side_pairs.h"

namespace greville::plane {

class Certifier {
 public:
  [[nodiscard]] bool has_border(std::size_t point_count, std::span<const glm::uvec3> triangles,
                                std::span<const glm::uvec2> outline) {
    sides_.assign(point_count, triangles);
    for (const glm::uvec2 side : outline) sides_.add(side.y, side.x);
    return sides_.all_paired();
  }

  [[nodiscard]] bool covers(std::span<const glm::dvec2> points, std::span<const glm::uvec3> triangles,
                            std::span<const glm::uvec2> outline) {
    const auto is_upright = [&](const glm::uvec3& corners) {
      return orientation(points[corners.x], points[corners.y], points[corners.z]) > 0;
    };
    return std::ranges::all_of(triangles, is_upright) && has_border(points.size(), triangles, outline);
  }

 private:
  SidePairs sides_;
};

}  // namespace greville::plane
