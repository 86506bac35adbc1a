// Triangles for a region of the plane, with any holes and islands, whose loops may touch at their corners.
//
// Guarantee: if the outline's segments share at most their ends, the triangles cover the region exactly once. For any
// other outline it fails or gives wrong triangles, which `Certifier` finds.
// Source: Hertel and Mehlhorn, "Fast triangulation of simple polygons" (1983). Behind a sweeping line, each strip of
// the region is filled up to a convex chain, and a new point cuts off as much of that chain as it sees.
#pragma once

#include <glm/ext/vector_int2.hpp>
#include <glm/ext/vector_uint3.hpp>

#include "spline/plane/sweep.h"

namespace greville::plane {

/// It keeps its memory from one use to the next.
class Triangulator {
 public:
  /// Sets `triangles`, counterclockwise. Returns false where it sees that the outline touches or crosses itself.
  bool fill(std::span<const glm::dvec2> points, std::span<const glm::uvec2> outline,
            std::vector<glm::uvec3>& triangles);

 private:
  static constexpr int bottom = 0;
  static constexpr int top = 1;

  struct Link {
    std::uint32_t point;
    /// Towards the bottom and the top, or -1.
    glm::ivec2 next{-1};
  };
  /// The links at its bottom and top, and the one furthest right.
  struct Chain {
    glm::ivec2 ends;
    int newest;
  };

  int add_link(std::uint32_t point);
  void extend(Chain& chain, int end, std::uint32_t point);
  void split(std::size_t index);
  void merge(std::size_t index);

  Sweep sweep_;
  std::span<const glm::dvec2> points_;
  std::vector<glm::uvec3>* triangles_ = nullptr;
  std::vector<Link> links_;
  /// Chain i lies between the segments 2 i and 2 i + 1 of those that the line meets.
  std::vector<Chain> chains_;
};

}  // namespace greville::plane
