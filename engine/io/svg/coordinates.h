// SVG's lengths, transforms and viewports. Everything here throws `BadEntity` for a value that it cannot read.
#pragma once

#include <glm/ext/matrix_double4x4.hpp>
#include <glm/ext/vector_double2.hpp>
#include <optional>
#include <pugixml.hpp>
#include <string_view>

namespace greville::io::svg {

/// An attribute in user units, where `whole` is 100%. Nothing if it is absent or `auto`.
[[nodiscard]] std::optional<double> length(pugi::xml_node element, const char* name, double whole);

/// Two attributes, across and down the viewport, that are 0 when absent.
[[nodiscard]] glm::dvec2 position(pugi::xml_node element, const char* x, const char* y, glm::dvec2 viewport);

[[nodiscard]] glm::dmat4 parse_transform(std::string_view text);

[[nodiscard]] glm::dmat4 translation(glm::dvec2 offset);
[[nodiscard]] glm::dmat4 scaling(glm::dvec2 factors);

struct ViewBox {
  glm::dvec2 corner;
  glm::dvec2 size;
};

/// Nothing unless the element has one with an area.
[[nodiscard]] std::optional<ViewBox> view_box(pugi::xml_node element);

/// Takes the box to a viewport of this size at the origin, by the element's `preserveAspectRatio`.
[[nodiscard]] glm::dmat4 fit_view_box(pugi::xml_node element, const ViewBox& box, glm::dvec2 size);

}  // namespace greville::io::svg
