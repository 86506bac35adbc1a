// How far apart two splines are at equal parameters.
//
// Guarantee: the result is never below the true distance, apart from round-off. With points Pᵢ, Qᵢ and weights wᵢ, vᵢ
// on the same knots, the first spline's point less the second's, x, is a convex combination of
// (Pᵢ − Qᵢ) + (1 − vᵢ / wᵢ)(Qᵢ − x), and x lies in the hull of the Qᵢ. The part with the largest such bound is halved
// until the bound is within 1% of a distance that was seen.
#pragma once

#include <limits>

#include <greville/edit.h>

#include "spline/net.h"

namespace greville::edit {

struct DistanceQuestion {
  /// Any bound up to this will do.
  double enough = 0;
  /// Once the distance is known to be above this, any bound will do.
  double hopeless = std::numeric_limits<double>::infinity();
};

/// The two share their domain, and what lies across their rows. `simpler` has at most the degree of `original`.
[[nodiscard]] double distance_between(const ControlNet& original, const ControlNet& simpler,
                                      const DistanceQuestion& question = {});

/// Throws unless it is a distance.
void check_within(double within);

}  // namespace greville::edit
