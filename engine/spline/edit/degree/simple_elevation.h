// The usual case of elevation.h, as the paper has it: a clamped curve of degree 2 or 3 whose inner knots are simple.
// With the degree known, a diagonal of each table stays in registers, and the knots are written on the way.
//
// Guarantee: it sums the same bound on round-off, and gives up where that passes the limit.
// Source: Huang, Hu and Martin (2005), Eqs. (19) to (22).
#pragma once

#include "spline/edit/common/lifted.h"

namespace greville::edit {

/// Returns false for a curve that is not of this kind, or whose bound passes the limit. `raised` has its degree.
[[nodiscard]] bool elevate_simple(const Lifted& curve, int by, std::span<const double> added, double growth_limit,
                                  Lifted& raised);

}  // namespace greville::edit
