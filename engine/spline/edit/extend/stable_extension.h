// Curve extension that stays near its targets, at any degree and any spacing.
//
// The curve's end is unclamped onto the new knots, as in Lu et al. (2016), which keeps the old part and its
// continuity. That extrapolates, so the first knots are drawn in until the points that it gives are tame. All other
// points come from `Waypoint`s, each target's with the one weight that it asks for.
#pragma once

#include <greville/edit.h>

#include "spline/piece.h"

namespace greville::edit {

struct StableExtension {
  /// Where it meets the targets.
  std::vector<double> parameters;
  /// If not, the knots could be drawn in no further, and the result must be checked.
  bool is_tame = true;
};

/// The curve is clamped at its end.
StableExtension extend_stably(Piece& curve, std::span<const Target> targets);

}  // namespace greville::edit
