// A surface's loops as closed rings of curves without breaks, and the precision that they are worked with.
#pragma once

#include <greville/surface.h>

#include "spline/plane/near_pairs.h"

namespace greville {

struct LoopCurve {
  /// Clamped.
  TrimCurve trim;
  std::uint32_t loop = 0;
  /// As `turns_of` gives them.
  std::vector<double> turns = {};

  /// Where the loop comes onto it (0), or leaves it (1).
  [[nodiscard]] glm::dvec2 end(int which) const {
    return glm::dvec2{(which == 1) != trim.reversed ? trim.curve.points().back() : trim.curve.points().front()};
  }
};

struct LoopCurves {
  explicit LoopCurves(const Surface& surface);

  /// Loop by loop, in the order of travel. A gap that is wider than the resolution has a line.
  std::vector<LoopCurve> curves;
  /// Around their control points.
  plane::Rectangle box;
  /// In u and in v: a few times the round-off of a point.
  glm::dvec2 round_off{0};
  /// In u and in v, a power of two: curves that are this near each other count as touching.
  glm::dvec2 resolution{0};
};

}  // namespace greville
