// The outlines of SVG's shapes.
#pragma once

#include <pugixml.hpp>
#include <string_view>

#include "spline/outline.h"

namespace greville::io::svg {

[[nodiscard]] bool is_shape(std::string_view name);

/// At the first error it throws `std::invalid_argument`, and what came before stays in the outline.
void trace_shape(std::string_view name, pugi::xml_node element, glm::dvec2 viewport, Outline& outline);

}  // namespace greville::io::svg
