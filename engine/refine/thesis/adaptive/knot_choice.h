// From a placement's proposal to knots that can be inserted.
#pragma once

#include "refine/thesis/adaptive/chain.h"
#include "refine/thesis/adaptive/plan.h"

namespace greville::adaptive {

/// Fills `knots` for the local polygon in `window`. With a `failing_edge`, at least one of them narrows that edge's
/// knots, which is why every rule reaches the tolerance in the end.
void choose_knots(const Chain& chain, const Plan& plan, const Window& window, const Rating& rating,
                  std::optional<int> failing_edge, std::vector<double>& knots);

/// The knot itself, or what the overflow rule makes of it where its multiplicity is full.
[[nodiscard]] std::optional<double> admissible(const Chain& chain, LinkId near, double knot, Overflow overflow);

}  // namespace greville::adaptive
