#include "io/svg/shapes.h"

#include <glm/common.hpp>
#include <numbers>

#include "io/common/reading.h"
#include "io/svg/coordinates.h"
#include "io/svg/css/scanner.h"
#include "io/svg/path.h"

namespace greville::io::svg {
namespace {

/// Either radius stands in for an other that is missing or negative.
glm::dvec2 radii_of(const ComputedStyle& style, glm::dvec2 viewport) {
  std::optional<double> x = length(style, "rx", viewport.x);
  std::optional<double> y = length(style, "ry", viewport.y);
  if (x && *x < 0 && y) x = y;
  if (y && *y < 0 && x) y = x;
  return {x.value_or(y.value_or(0)), y.value_or(x.value_or(0))};
}

bool has_area(glm::dvec2 size) {
  if (size.x < 0 || size.y < 0) throw BadEntity{"its size is negative"};
  return size.x > 0 && size.y > 0;
}

void trace_rectangle(const ComputedStyle& style, glm::dvec2 viewport, Outline& outline) {
  const glm::dvec2 size = position(style, "width", "height", viewport);
  if (!has_area(size)) return;
  const glm::dvec2 low = position(style, "x", "y", viewport);
  const glm::dvec2 high = low + size;
  glm::dvec2 radii = glm::min(radii_of(style, viewport), size / 2.0);
  if (radii.x <= 0 || radii.y <= 0) radii = {0, 0};
  const auto side_and_corner = [&](glm::dvec2 side_end, glm::dvec2 corner_end) {
    outline.segment_to({side_end});
    outline.arc_to(corner_end, std::numbers::pi / 2, {radii.x, 0, 0, radii.y});
  };
  outline.move_to({low.x + radii.x, low.y});
  side_and_corner({high.x - radii.x, low.y}, {high.x, low.y + radii.y});
  side_and_corner({high.x, high.y - radii.y}, {high.x - radii.x, high.y});
  side_and_corner({low.x + radii.x, high.y}, {low.x, high.y - radii.y});
  side_and_corner({low.x, low.y + radii.y}, {low.x + radii.x, low.y});
}

void trace_ellipse(const ComputedStyle& style, glm::dvec2 viewport, glm::dvec2 radii, Outline& outline) {
  if (!has_area(radii)) return;
  outline.ellipse(position(style, "cx", "cy", viewport), {radii.x, 0}, {0, radii.y}, 0, 2 * std::numbers::pi);
}

void trace_points(const ComputedStyle& style, bool closed, Outline& outline) {
  Scanner scanner{style.attribute("points")};
  bool paired = true;
  for (bool first = true; paired && !scanner.done(); first = false) {
    const std::optional<double> x = scanner.number();
    const std::optional<double> y = scanner.number();
    paired = x && y;
    if (paired) first ? outline.move_to({*x, *y}) : outline.segment_to({{*x, *y}});
  }
  if (closed) outline.close();
  if (!paired) throw BadEntity{"its points are not all pairs of numbers"};
}

}  // namespace

bool is_shape(std::string_view name) {
  return name == "path" || name == "rect" || name == "circle" || name == "ellipse" || name == "line" ||
         name == "polyline" || name == "polygon";
}

std::string_view path_data(const ComputedStyle& style) {
  std::string_view data = style["d"];
  if (!data.starts_with("path(")) return data;
  data.remove_prefix(4);
  return unquoted(take_bracketed(data));
}

Amount amount_of_shape(std::string_view name, pugi::xml_node element) {
  if (name == "path") return count_path(element.attribute("d").value()).amount;
  if (name == "line") return {.curves = 1, .points = 2};
  if (name == "circle" || name == "ellipse") return {.curves = 1, .points = 9};
  if (name == "rect") {
    const auto is_positive = [&](const char* radius) {
      return Scanner{element.attribute(radius).value()}.number() > 0;
    };
    const bool rounded = is_positive("rx") || is_positive("ry");
    return rounded ? Amount{.curves = 8, .points = 20} : Amount{.curves = 1, .points = 5};
  }
  Amount amount{.curves = 1};
  for (Scanner scanner{element.attribute("points").value()}; scanner.number();) amount.points += 0.5;
  return amount;
}

void trace_shape(std::string_view name, const ComputedStyle& style, glm::dvec2 viewport, Outline& outline) {
  if (name == "path") return trace_path(path_data(style), outline);
  if (name == "rect") return trace_rectangle(style, viewport, outline);
  if (name == "ellipse") return trace_ellipse(style, viewport, radii_of(style, viewport), outline);
  if (name == "circle") {
    const double radius = length(style, "r", diagonal_of(viewport)).value_or(0);
    return trace_ellipse(style, viewport, glm::dvec2{radius}, outline);
  }
  if (name != "line") return trace_points(style, name == "polygon", outline);
  outline.move_to(position(style, "x1", "y1", viewport));
  outline.segment_to({position(style, "x2", "y2", viewport)});
}

}  // namespace greville::io::svg
