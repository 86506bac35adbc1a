// The share of the tolerance that the fast path sets aside for single precision.
//
// Guarantee: first-order worst cases, in which every rounding errs in the same direction. The kernel's points are
// convex combinations, so each rounding moves one by at most a unit round-off of the subcurve's radius on screen.
// Source: the counts are derived in docs/fast-path.md.
#pragma once

#include "refine/common/rounding.h"

namespace greville::insertion {

/// A subcurve is cut smaller while its rounding takes more of the tolerance than this.
inline constexpr double max_rounding_share = 0.25;

/// A subcurve's rounding over its radius. `speed` bounds its derivative, in radii over a domain of length 1.
[[nodiscard]] inline float relative_rounding(int degree, bool rational, double speed) {
  constexpr double in_placing = 8;
  if (degree == 1) return static_cast<float>(unit_round_off * in_placing);
  const double in_a_vertex = in_placing + 6.0 * degree;
  const double in_a_sample = in_placing + 15.0 * degree;
  constexpr double in_the_check = 24;
  // The bound rests on one sample and, twice, on the vertices. A knot moves by half a round-off.
  return static_cast<float>(unit_round_off *
                            ((in_a_sample + 2 * in_a_vertex) * (rational ? 2 : 1) + in_the_check + speed / 2));
}

}  // namespace greville::insertion
