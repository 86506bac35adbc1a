// Making unlike curves the rows of one net.
#pragma once

#include "spline/net.h"

namespace greville::edit {

/// The same shapes, clamped, over [0, 1], of one degree and on one knot vector. Nothing lies across the rows yet.
[[nodiscard]] ControlNet unified(std::span<const Curve> sections, bool align);

}  // namespace greville::edit
