// The share of a tolerance that rounding takes.
#pragma once

#include <algorithm>

namespace greville {

/// Of a float.
inline constexpr double unit_round_off = 0x1p-24;
inline constexpr double double_step = 0x1p-52;

/// What is left of a tolerance for a bound that leaves out this much rounding.
[[nodiscard]] inline double less_rounding(double tolerance, double rounding) {
  // Where doubles run out, their round-off is reported and not made up for by ever more knots.
  const double left = std::max(tolerance - rounding, tolerance / 4);
  // A shade under, for the rounding of the limit and of the bound themselves.
  return left * (1 - 1e-5);
}

}  // namespace greville
