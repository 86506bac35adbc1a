// The outlines of SVG's shapes.
#pragma once

#include <pugixml.hpp>
#include <string_view>

#include "io/svg/css/style.h"
#include "spline/construct/outline.h"

namespace greville::io::svg {

[[nodiscard]] bool is_shape(std::string_view name);

/// From a path's attribute, or from CSS.
[[nodiscard]] std::string_view path_data(const ComputedStyle& style);

/// What its attributes would make, if it has a size.
[[nodiscard]] Amount amount_of_shape(std::string_view name, pugi::xml_node element);

/// At the first error it throws `std::invalid_argument`, and what came before stays in the outline.
void trace_shape(std::string_view name, const ComputedStyle& style, glm::dvec2 viewport, Outline& outline);

}  // namespace greville::io::svg
