// A slow reference for trimmed faces, which shares no code with the engine: it counts the crossings of rays with
// closely traced loops.
#pragma once

#include <greville/refiner.h>

namespace greville::test {

struct TrimErrors {
  /// In pixels, how far from every loop a point lies that is kept and not covered exactly once, or cut and covered.
  double cover_px = 0;
  /// How far from every loop, and from the domain's border, the middle of a side lies that only one triangle has.
  double crack_px = 0;
  std::size_t samples = 0;
};

/// Over seeded points in the image. The face is the frame's only one, its x and y are its u and v over the unit square,
/// and its loops are in the order that `random_loops` gives. The frame has details.
TrimErrors trim_errors(const Surface& face, const Frame& frame, const View& view);

/// How many sides of triangles have no partner that runs the other way between the same bits. The surfaces that are
/// listed count as turned over. The frame has details.
std::size_t unpaired_sides(const Frame& frame, const std::vector<std::uint32_t>& turned_over = {});

}  // namespace greville::test
