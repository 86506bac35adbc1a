// What a task needs to refine its curves. The same job gives the same vertices.
#pragma once

#include <greville/refiner.h>

#include "refine/common/coarseness.h"
#include "refine/common/frustum.h"

namespace greville {

/// Of a float.
inline constexpr double unit_round_off = 0x1p-24;

/// What is left of a tolerance for a bound that leaves out this much rounding.
[[nodiscard]] inline double limit_px(double tolerance_px, double rounding_px) {
  // Where doubles run out, their round-off is reported and not made up for by ever more knots.
  const double left = std::max(tolerance_px - rounding_px, tolerance_px / 4);
  // A shade under, for the rounding of the limit and of the bound themselves.
  return left * (1 - 1e-5);
}

struct Job {
  const Scene& scene;
  const Frustum& frustum;
  /// Its tolerance and its `details` give way to the next two.
  const Settings& settings;
  Coarseness coarseness;
  bool details = false;

  /// Two roundings of a position anywhere in the guard band.
  [[nodiscard]] double output_rounding_px() const { return 2 * unit_round_off * glm::length(frustum.guard()); }
};

}  // namespace greville
