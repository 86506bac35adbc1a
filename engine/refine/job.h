// What every task of a frame shares.
#pragma once

#include <greville/refiner.h>

#include "refine/frustum.h"

namespace greville {

/// Of a float.
inline constexpr double unit_round_off = 0x1p-24;

struct Job {
  const Scene& scene;
  const Frustum& frustum;
  const Settings& settings;

  /// Two roundings of a position anywhere in the guard band.
  [[nodiscard]] double output_rounding_px() const { return 2 * unit_round_off * glm::length(frustum.guard()); }

  /// What is left of the tolerance for a bound that leaves out this much rounding.
  [[nodiscard]] double limit_px(double rounding_px) const {
    // Where doubles run out, their round-off is reported and not made up for by ever more knots.
    const double left = std::max(settings.tolerance_px - rounding_px, settings.tolerance_px / 4);
    // A shade under, for the rounding of the limit and of the bound themselves.
    return left * (1 - 1e-5);
  }
};

}  // namespace greville
