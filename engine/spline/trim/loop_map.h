// The areas into which a surface's loops divide the plane, and which of them the rule of `Surface::trimmed` keeps.
//
// Guarantee: the borders between what is kept and what is not form closed loops, as the borders of any set of areas do.
#pragma once

#include "spline/plane/untangle.h"
#include "spline/trim/loop_polygons.h"

namespace greville {

struct LoopMap {
  /// In u and in v: the unit of the polygons' points.
  glm::dvec2 resolution{0};
  LoopPolygons polygons;
  plane::Untangled untangled;
  /// For each untangled part: 1 if only its left is kept, -1 if only its right, and otherwise 0. Of parts that are the
  /// same, only the first can have a side.
  std::vector<int> kept_sides;
  bool keeps_outside = true;

  /// For each loop, whether it runs with what it would keep on its right.
  std::vector<bool> runs_backwards;
  /// Whether the whole loops, each with what it would keep on its left, enclose what is kept but for slivers.
  bool whole_loops_serve = false;
};

/// The resolution is that of the curves, unless they come near each other millions of times.
[[nodiscard]] LoopMap map_loops(const Surface& surface, const LoopCurves& loops);

}  // namespace greville
