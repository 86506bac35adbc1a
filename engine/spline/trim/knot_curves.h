// The curves on a surface that bound its polynomial patches.
#pragma once

#include <greville/surface.h>

namespace greville {

/// At each distinct knot of the domain, in both directions, the parts that trimming keeps.
[[nodiscard]] std::vector<Curve> knot_curves(const Surface& surface);

}  // namespace greville
