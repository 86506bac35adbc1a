// Degree elevation with knot insertion in one pass, from derivatives.
//
// Source: Huang, Hu and Martin (2005), Algorithm 2, with §3.2 for unclamped curves and §4.3 for uneven knots.
// Their P̃ are the `differences_` and their Q̃ the `sums_`, each kept as one diagonal of its table.
//
// Guarantee: summing derivatives lets round-off grow like a polynomial along the curve, so a first-order bound on it
// is summed beside them. Where it passes `growth_limit` roundings the curve is cut, as in §4.3, and summing starts
// again from the derivatives there. The parts overlap, so no knot has to be removed to join them. Where even a fresh
// start would pass the limit, the points are convex combinations from `BlossomShares`.
#pragma once

#include "spline/edit/common/lifted.h"

namespace greville::edit {

// In all of these, the first and the last span of the domain have length, and `added` ascends strictly inside it.

/// Each distinct knot `by` more times, those outside the domain too as far as they bear on it, and `added`.
void raise_knots(std::span<const double> knots, int degree, int by, std::span<const double> added,
                 std::vector<double>& raised);

/// What keeps the error below a ten-billionth of the size.
[[nodiscard]] double safe_growth_limit(const Lifted& curve, int by, std::size_t added);

/// An infinite limit gives the algorithm as published. Returns how many points were not made from derivatives.
int elevate_lifted(const Lifted& curve, int by, std::span<const double> added, double growth_limit, Lifted& raised);

/// Takes any piece, and knots anywhere in its domain.
[[nodiscard]] Piece elevated(Piece piece, int by, std::span<const double> added = {});

}  // namespace greville::edit
