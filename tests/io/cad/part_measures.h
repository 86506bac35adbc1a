// What a frame's meshes amount to, beside the exact part.
#pragma once

#include <greville/refiner.h>

#include "io/cad/exact_part.h"

namespace greville::test {

struct MeshTotals {
  /// Surfaces that have a triangle.
  std::size_t faces = 0;
  double area = 0;
  /// Positive if the triangles face outwards.
  double volume = 0;
};

/// The frame must have details.
[[nodiscard]] MeshTotals totals_of(const Frame& frame);

struct PartErrors {
  /// From points of triangles to the faces, and from points of the meshes' edges to the faces' borders.
  double faces_px = 0;
  double edges_px = 0;
  std::size_t face_samples = 0;
  std::size_t edge_samples = 0;
};

/// Of up to `samples` visible points of each kind, taken evenly. No error counts as more than 2 px.
[[nodiscard]] PartErrors errors_of(const Scene& scene, const Frame& frame, const View& view, const ExactPart& exact,
                                   std::size_t samples);

/// A thousand times closer than `whole`, on the rim of a hole. Failing one, it is on a curved edge.
[[nodiscard]] View rim_view(const Scene& scene, const View& whole);

/// The bytes that `save_stl` writes.
[[nodiscard]] std::string stl_of(const Frame& frame);

/// How many edges of a binary STL do not have exactly two triangles, running opposite ways.
[[nodiscard]] std::size_t open_edges(std::string_view stl);

}  // namespace greville::test
