// Improves triangles by turning the diagonal of two at a time, which keeps what they cover.
//
// Source: Lawson's flips, which end in the Delaunay triangulation: the one whose smallest angle is largest.
#pragma once

#include <functional>
#include <glm/ext/vector_double2.hpp>

#include "spline/plane/side_pairs.h"

namespace greville::plane {

/// It keeps its memory from one use to the next.
class Flipper {
 public:
  /// Whether a side between two points is to be avoided, even at the price of a thin triangle. It may be empty.
  using Unwanted = std::function<bool(std::uint32_t, std::uint32_t)>;

  /// Angles are judged with the points multiplied by `scale`.
  void improve(std::span<const glm::dvec2> points, glm::dvec2 scale, const Unwanted& unwanted,
               std::span<glm::uvec3> triangles);

 private:
  SidePairs sides_;
  std::vector<int> doubtful_;
};

}  // namespace greville::plane
