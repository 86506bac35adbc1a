// The vectorised work on one grid: its vertices and normals, and a proved bound for each of its cells.
#pragma once

#include "refine/surface/grid/lines.h"
#include "refine/surface/patch/planes.h"

namespace greville::surface {

struct GridRules {
  Stance stance = Stance::control_points;
  /// A pinned side has its vertices on the surface, and leaves room for any others between them.
  std::array<bool, side_count> pinned{};
};

/// One thread's arrays, in the patch's units.
struct GridFields {
  std::array<GridLines, 2> lines;
  /// For each vertex: the surface at its foot, the unit normal there or else zero, and the way from there to it.
  Planes feet;
  Planes normals;
  Planes offsets;
  /// For each cell: its squared bound, and whether its diagonal runs from (1, 0) to (0, 1).
  Planes squared_errors;
  Planes flips;

  // The kernel's own.
  Planes band;
  Planes rows;
  Planes bulges;
  Planes cell_widths;
  Planes shifts;
};

/// Fills the fields from their `lines`, and returns the largest bound.
[[nodiscard]] double run_kernel(const Patch& patch, const CurvatureMap& map, const GridRules& rules,
                                GridFields& fields);

}  // namespace greville::surface
