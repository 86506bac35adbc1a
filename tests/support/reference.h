// The fast path in plain double precision, one curve at a time, for comparison with the vector kernel.
#pragma once

#include <greville/curve.h>

namespace greville::test {

// Both take a clamped curve without corners, whose coordinates are pixels.

/// Predicts knots from derivatives, inserts them at once, checks, and mends by Böhm's rule.
Curve refine_plainly(const Curve& curve, double tolerance_px);

/// The largest proved bound among the edges of `refined`.
double plain_bound(const Curve& curve, const Curve& refined);

}  // namespace greville::test
