// The thesis's eight criteria.
#pragma once

#include <greville/methods.h>

namespace greville::adaptive {

/// Of an adaptive method. Lengths and distances are in pixels, areas in square pixels, and angles in degrees.
[[nodiscard]] std::shared_ptr<const Criterion> make_criterion(Method method);

}  // namespace greville::adaptive
