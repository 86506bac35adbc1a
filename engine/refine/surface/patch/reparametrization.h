// Reparametrises a patch by approximate arc length, so that uneven speed, which does not show on screen, stays out of
// the error bound. Any spline on the patch's knots that rises from 0 to 1 gives a true bound; this gives a small one.
#pragma once

#include <optional>
#include <vector>

#include "refine/surface/patch/patch.h"

namespace greville::surface {

/// Its coefficients.
using Reparametrization = std::vector<double>;

/// The parameter itself, as a share of the domain.
[[nodiscard]] Reparametrization identity_reparametrization(const Axis& axis);

/// From the median lengths of the net's edges. Nothing where that is about the parameter, or where the weights vary
/// along the axis, so that the patch is no polynomial in it.
[[nodiscard]] std::optional<Reparametrization> reparametrization_by_length(const Patch& patch, int axis);

}  // namespace greville::surface
