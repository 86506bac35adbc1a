// SVG's lengths and viewports. Everything here throws `BadEntity` for a value that it cannot read.
#pragma once

#include <glm/ext/matrix_double4x4.hpp>
#include <glm/ext/vector_double2.hpp>
#include <optional>
#include <pugixml.hpp>
#include <string_view>

#include "io/svg/css/style.h"

namespace greville::io::svg {

/// A browser's size for a document that gives none.
inline constexpr glm::dvec2 usual_page{300, 150};

inline constexpr double meters_in_a_pixel = 0.0254 / 96;

/// In user units, where `whole` is 100%. Nothing if it is absent or `auto`.
[[nodiscard]] std::optional<double> length(const ComputedStyle& style, const char* name, double whole);

/// Two lengths, across and down the viewport, that are 0 when absent.
[[nodiscard]] glm::dvec2 position(const ComputedStyle& style, const char* x, const char* y, glm::dvec2 viewport);

/// 100% of a length that has no direction.
[[nodiscard]] double diagonal_of(glm::dvec2 viewport);

/// In pixels.
[[nodiscard]] glm::dvec2 page_size(pugi::xml_node root);

[[nodiscard]] glm::dmat4 translation(glm::dvec2 offset);
[[nodiscard]] glm::dmat4 scaling(glm::dvec2 factors);

struct ViewBox {
  glm::dvec2 corner;
  glm::dvec2 size;

  [[nodiscard]] bool has_area() const { return size.x > 0 && size.y > 0; }
};

/// Nothing unless the element has a valid one.
[[nodiscard]] std::optional<ViewBox> view_box(pugi::xml_node element);

/// Takes the box to a viewport of this size at the origin, by the element's `preserveAspectRatio`.
[[nodiscard]] glm::dmat4 fit_view_box(pugi::xml_node element, const ViewBox& box, glm::dvec2 size);

}  // namespace greville::io::svg
