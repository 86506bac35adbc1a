// An element's transform, from SVG's attribute or from CSS. Source: CSS Transforms Levels 1 and 2.
#pragma once

#include <glm/ext/matrix_double4x4.hpp>

#include "io/svg/coordinates.h"

namespace greville::io::svg {

/// Whether it has a transform whose origin and percentages refer to its own bounds, and not to the viewport.
[[nodiscard]] bool transforms_by_own_box(const ComputedStyle& style);

/// Of an attribute such as `gradientTransform`. Throws `BadEntity`.
[[nodiscard]] glm::dmat4 transform_in(std::string_view list);

/// About its origin in `box`, and seen flat. Throws `BadEntity` for what it cannot read.
[[nodiscard]] glm::dmat4 transform_of(const ComputedStyle& style, const ViewBox& box);

}  // namespace greville::io::svg
