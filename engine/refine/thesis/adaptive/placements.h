// The thesis's rules for where a knot goes.
#pragma once

#include <greville/methods.h>

namespace greville::adaptive {

[[nodiscard]] std::shared_ptr<const Placement> make_placement(PlacementRule rule);

}  // namespace greville::adaptive
