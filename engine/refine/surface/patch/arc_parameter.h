// Rulers: the coordinates in which a patch is compared with its mesh.
//
// A ruler is a spline on the patch's knots that rises from 0 to 1. Any ruler gives a true bound. One that follows the
// length along the patch keeps uneven speed, which does not show, out of that bound.
#pragma once

#include <optional>
#include <vector>

#include "refine/surface/patch/patch.h"

namespace greville::surface {

/// Its coefficients.
using Ruler = std::vector<double>;

/// The parameter itself, as a share of the domain.
[[nodiscard]] Ruler parameter_ruler(const Axis& axis);

/// From the median lengths of the net's edges. Nothing where that is about the parameter, or where the weights vary
/// along the axis, so that the patch is no polynomial in it.
[[nodiscard]] std::optional<Ruler> length_ruler(const Patch& patch, int axis);

}  // namespace greville::surface
