// The knots of a surface's refined nets, for a frame's details.
#pragma once

#include "refine/surface/tree/sheet.h"

namespace greville::surface {

using NetKnots = std::array<std::vector<double>, 2>;

/// The nets that a drawn leaf reports: its own, and from the `first` of a surface those of the blocks that are not
/// drawn. Under a global net, the first reports that one and the others none.
[[nodiscard]] std::vector<NetKnots> nets_of(const Block& block, bool first);

}  // namespace greville::surface
