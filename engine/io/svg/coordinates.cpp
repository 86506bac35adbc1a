#include "io/svg/coordinates.h"

#include <fmt/format.h>

#include <glm/geometric.hpp>
#include <numbers>

#include "io/common/reading.h"
#include "io/svg/css/scanner.h"
#include "io/svg/css/units.h"

namespace greville::io::svg {
namespace {

glm::dmat4 matrix(double a, double b, double c, double d, double e, double f) {
  return {a, b, 0, 0, c, d, 0, 0, 0, 0, 1, 0, e, f, 0, 1};
}

/// Rules for the size of a page's `svg` are common, and say nothing of the drawing. So CSS sizes only these.
bool takes_geometry_from_css(pugi::xml_node element) {
  const std::string_view name = local_name(element.name());
  return name == "rect" || name == "circle" || name == "ellipse";
}

}  // namespace

std::optional<double> length(const ComputedStyle& style, const char* name, double whole) {
  const std::string_view text = takes_geometry_from_css(style.element()) ? style[name] : style.attribute(name);
  if (text.empty() || text == "auto") return std::nullopt;
  if (const std::optional<double> value = parse_length(text, whole, style.font_px())) return value;
  throw BadEntity{fmt::format("{}=\"{}\" is not a length", name, printable(text))};
}

glm::dvec2 position(const ComputedStyle& style, const char* x, const char* y, glm::dvec2 viewport) {
  return {length(style, x, viewport.x).value_or(0), length(style, y, viewport.y).value_or(0)};
}

double diagonal_of(glm::dvec2 viewport) {
  return glm::length(viewport) / std::numbers::sqrt2;
}

glm::dvec2 page_size(pugi::xml_node root) {
  const std::optional<ViewBox> box = view_box(root);
  const glm::dvec2 natural = box && box->has_area() ? box->size : usual_page;
  // Pages size the root in units of their own, such as vw.
  const auto side = [&](const char* name, double whole) {
    return parse_length(trim(root.attribute(name).value()), whole).value_or(whole);
  };
  return {side("width", natural.x), side("height", natural.y)};
}

glm::dmat4 translation(glm::dvec2 offset) {
  return matrix(1, 0, 0, 1, offset.x, offset.y);
}

glm::dmat4 scaling(glm::dvec2 factors) {
  return matrix(factors.x, 0, 0, factors.y, 0, 0);
}

std::optional<ViewBox> view_box(pugi::xml_node element) {
  const std::vector<double> values = Scanner{element.attribute("viewBox").value()}.numbers();
  if (values.size() != 4 || values[2] < 0 || values[3] < 0) return std::nullopt;
  return ViewBox{{values[0], values[1]}, {values[2], values[3]}};
}

glm::dmat4 fit_view_box(pugi::xml_node element, const ViewBox& box, glm::dvec2 size) {
  const std::string_view rule = element.attribute("preserveAspectRatio").value();
  const auto says = [&](std::string_view word) { return rule.find(word) != std::string_view::npos; };
  glm::dvec2 scale = size / box.size;
  if (!says("none")) scale = glm::dvec2{says("slice") ? std::max(scale.x, scale.y) : std::min(scale.x, scale.y)};
  const glm::dvec2 alignment{says("xMin") ? 0 : says("xMax") ? 1 : 0.5, says("YMin") ? 0 : says("YMax") ? 1 : 0.5};
  return translation((size - box.size * scale) * alignment) * scaling(scale) * translation(-box.corner);
}

}  // namespace greville::io::svg
