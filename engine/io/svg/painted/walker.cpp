#include "io/svg/painted/walker.h"

#include <utility>

#include <fmt/format.h>

#include <glm/matrix.hpp>

#include "io/common/text.h"
#include "io/svg/expansion.h"
#include "io/svg/paint.h"
#include "io/svg/shapes.h"
#include "io/svg/transform.h"
#include "model/placements.h"
#include "spline/construct/polyline_within.h"

namespace greville::io::svg {
namespace {

double length_of(std::span<const Curve> curves, const Box& box) {
  double length = 0;
  for (const Curve& curve : curves) {
    std::vector<glm::dvec3> points;
    add_polyline_within(curve, curve.domain(), 1e-5 * glm::length(box.size()), points);
    for (std::size_t i = 1; i < points.size(); ++i) length += glm::distance(points[i - 1], points[i]);
  }
  return length;
}

std::optional<Color> color_for_outlines(const Inherited& inherited) {
  const Ink& ink = inherited.stroke.color || inherited.stroke.is_current_color ? inherited.stroke : inherited.fill;
  return ink.is_current_color ? inherited.color.color : ink.color ? std::optional{ink.color->color} : std::nullopt;
}

}  // namespace

void Walker::read() {
  // y is turned up.
  visit(document_.root(), nullptr, {scaling({1, -1}), usual_page});
}

void Walker::visit(pugi::xml_node element, const ComputedStyle* parent, const Context& outer) {
  if (open_.size() < 4)
    reading_.advance(static_cast<double>(element.offset_debug()) / static_cast<double>(text_.size()));
  const std::string_view name = document_.name_of(element);
  if (!is_graphic(name) && (name != "symbol" || parent == nullptr || document_.name_of(parent->element()) != "use"))
    return;
  reading_.count_entities();
  reading_.check_depth(open_.size());
  const ComputedStyle style{element, parent, document_.sheet()};
  if (style.is("display", "none") || (!outer.is_clip && is_hidden(style)) || !meets_conditions(element)) return;
  if (name != "text" && is_undrawn(name)) return outer.measured == nullptr ? reading_.skip(name) : void();
  for (const std::string_view effect : {"filter", "offset-path", "mix-blend-mode"}) {
    if (outer.measured == nullptr && style.has(effect) && !style.is(effect, "normal")) reading_.ignore(effect);
  }
  const std::optional<ObjectId> current = builder_.current;
  const std::size_t depth = open_.size();
  open_.push_back(element);
  try {
    add_element(name, style, outer);
  } catch (const std::invalid_argument& error) {
    document_.warn(element, "left out", error.what());
  }
  open_.resize(depth);
  builder_.current = current;
}

void Walker::within(Object object, const std::function<void()>& add) {
  const std::optional<ObjectId> outer = std::exchange(builder_.current, builder_.add_child(std::move(object)));
  add();
  builder_.current = outer;
}

void Walker::add_element(std::string_view name, const ComputedStyle& style, Context context) {
  context.inherited = context.inherited.by(style, context.viewport, document_, reading_);
  std::optional<Box> known;
  const std::function<Box()> box = [&] {
    if (!known) add_content(name, style, {glm::dmat4{1}, context.viewport, context.inherited, &known.emplace()});
    return *known;
  };
  try {
    context.transform *=
        transform_of(style, transforms_by_own_box(style) && !box().empty() ? ViewBox{box().low, box().size()}
                                                                           : ViewBox{{0, 0}, context.viewport});
  } catch (const BadEntity& error) {
    document_.warn(style.element(), "drawn without its transform", error.what());
  }
  if (context.measured != nullptr) return add_content(name, style, context);
  if (glm::determinant(context.transform) == 0) return;

  // The clip of a `use` moves with its x and y.
  Context for_masks = context;
  const glm::dvec2 shift = name == "use" ? position(style, "x", "y", context.viewport) : glm::dvec2{0};
  for_masks.transform *= translation(shift);
  const auto shifted_box = [&] { return transformed(box(), translation(-shift)); };
  const pugi::xml_node clip = referred(style["clip-path"], document_);
  const pugi::xml_node mask = context.is_clip ? pugi::xml_node{} : referred(style["mask"], document_);
  Object object{.name = std::string{name_for(style)},
                .opacity = context.is_clip ? 1 : style.parsed("opacity", parse_share).value_or(1)};
  if (document_.name_of(clip) == "clipPath") {
    object.mask = clip_of(clip, shifted_box, for_masks);
  } else if (style.has("clip-path") && !style["clip-path"].starts_with("url")) {
    reading_.ignore("clip-path that is a CSS shape");
  }
  if (document_.name_of(mask) == "mask") {
    const Masking own = mask_of(mask, shifted_box(), for_masks);
    if (object.mask) builder_.current = builder_.add_child({.mask = object.mask});
    object.mask = own;
  }
  if (object.mask || object.opacity < 1 || (is_group(name) && !object.name.empty()))
    builder_.current = builder_.add_child(std::move(object));
  add_content(name, style, context);
}

void Walker::add_content(std::string_view name, const ComputedStyle& style, const Context& context) {
  if (is_shape(name)) return add_shape(name, style, context);
  if (name == "text") return add_text(style, context);
  if (name == "use") return add_use(style, context);
  if (style.element() == document_.root()) return add_root(style, context);
  is_group(name) ? add_children(style, context) : add_viewport(style, context);
}

void Walker::add_children(const ComputedStyle& style, const Context& context) {
  const bool is_switch = document_.name_of(style.element()) == "switch";
  for (const pugi::xml_node child : style.element().children()) {
    if (child.type() != pugi::node_element || !meets_conditions(child)) continue;
    visit(child, &style, context);
    const std::string_view name = document_.name_of(child);
    if (is_switch && is_graphic(name) && name != "foreignObject") break;
  }
}

void Walker::add_use(const ComputedStyle& style, Context context) {
  const std::string_view reference = href_of(style.element());
  const pugi::xml_node target = document_.find(reference);
  if (target.empty()) throw BadEntity{fmt::format("\"{}\" is not in this file", printable(reference))};
  if (std::ranges::count(open_, target) > 0)
    throw BadEntity{fmt::format("\"{}\" contains itself", printable(reference))};
  context.transform *= translation(position(style, "x", "y", context.viewport));
  context.inherited.context = {context.inherited.fill, context.inherited.stroke};
  visit(target, &style, context);
}

void Walker::add_root(const ComputedStyle& style, Context context) {
  const std::optional<ViewBox> box = view_box(style.element());
  const glm::dvec2 size = page_size(style.element());
  glm::dmat4 fit{1};
  context.viewport = box && box->has_area() ? box->size : size;
  if (box && box->has_area() && size.x > 0 && size.y > 0) fit = fit_view_box(style.element(), *box, size);
  // The model keeps the root's own units, so only a stretch of its view box shows.
  context.transform *= scaling({1, fit[1][1] / fit[0][0]});
  if (context.measured != nullptr) return add_children(style, context);
  const glm::dmat4 page_to_model = scaling({1, -fit[1][1] / fit[0][0]}) * glm::inverse(fit);
  const bool has_size = box || (!style.attribute("width").empty() && !style.attribute("width").ends_with('%'));
  builder_.page = {has_size ? transformed(Box{{0, 0, 0}, {size, 0}}, page_to_model) : Box{}, true};
  builder_.meters_per_unit = meters_in_a_pixel * fit[0][0];
  if (!has_size) return add_children(style, context);
  within({.mask = rectangle_mask({{0, 0}, size}, page_to_model)}, [&] { add_children(style, context); });
}

void Walker::add_viewport(const ComputedStyle& style, const Context& outer) {
  const bool is_used = style.parent() != nullptr && document_.name_of(style.parent()->element()) == "use";
  const auto side = [&](const char* name, double whole) {
    const std::optional<double> users = is_used ? length(*style.parent(), name, whole) : std::nullopt;
    return users ? *users : length(style, name, whole).value_or(whole);
  };
  const glm::dvec2 size{side("width", outer.viewport.x), side("height", outer.viewport.y)};
  const glm::dmat4 placement = outer.transform * translation(position(style, "x", "y", outer.viewport));
  const std::optional<ViewBox> box = view_box(style.element());
  if (size.x <= 0 || size.y <= 0 || (box && !box->has_area())) return;
  Context inner = outer;
  inner.transform = placement * (box ? fit_view_box(style.element(), *box, size) : glm::dmat4{1});
  inner.viewport = box ? box->size : size;
  if (outer.measured != nullptr || style.is("overflow", "visible") || style.is("overflow", "auto"))
    return add_children(style, inner);
  within({.mask = rectangle_mask({{0, 0}, size}, placement)}, [&] { add_children(style, inner); });
}

void Walker::add_shape(std::string_view name, const ComputedStyle& style, const Context& context) {
  const Inherited& inherited = context.inherited;
  if (!inherited.visible && context.measured == nullptr) return;
  Outline outline{reading_.room_check()};
  try {
    trace_shape(name, style, context.viewport, outline);
  } catch (const std::invalid_argument& error) {
    document_.warn(style.element(), "drawn up to its first error", error.what());
  }
  const std::vector<Curve> curves = outline.finish();
  if (context.measured != nullptr) {
    for (const Curve& curve : curves) include(*context.measured, bounds(transformed(curve, context.transform)));
    return;
  }
  const auto box = [&] {
    Box all;
    for (const Curve& curve : curves) include(all, bounds(curve));
    return all;
  };
  const auto has = [](const Ink& ink) { return !ink.server.empty() || ink.color || ink.is_current_color; };
  const bool is_round = name == "rect" || name == "circle" || name == "ellipse";
  const auto markers = [&] { return is_round ? void() : add_markers(curves, outline.subpaths(), context); };
  if (!context.is_clip && !has(inherited.fill) && !has(inherited.stroke)) return markers();
  std::vector<Contour> contours;
  std::vector<Contour> dots;
  std::size_t next = 0;
  for (const Outline::Subpath& subpath : outline.subpaths()) {
    std::vector<Curve> own;
    for (; next < subpath.end_curve; ++next) own.push_back(transformed(curves[next], context.transform));
    if (own.empty()) {
      dots.push_back(builder_.add_extras(
          {transformed(Curve::bezier({{subpath.start, 0}, {subpath.start, 0}}), context.transform)}, false));
    } else if (context.is_extra) {
      for (const Curve& curve : own) reading_.count_points(curve.points().size());
      contours.push_back(builder_.add_extras(std::move(own), subpath.closed || is_round));
    } else {
      Contour& contour = contours.emplace_back(Contour{{}, subpath.closed || is_round});
      for (Curve& curve : own) {
        contour.curves.push_back(static_cast<std::uint32_t>(reading_.scene().curves.size()));
        reading_.add(std::move(curve), color_for_outlines(inherited));
      }
    }
  }
  std::vector<Shape> shapes;
  if (!contours.empty())
    shapes.push_back(
        {context.is_extra ? builder_.add_extra_path(std::move(contours)) : builder_.add_path({std::move(contours)}),
         nullptr});
  if (!dots.empty()) shapes.push_back({builder_.add_extra_path(std::move(dots)), nullptr});
  const double stated = inherited.line.dashes.empty() ? 0 : to_number(style.attribute("pathLength")).value_or(0);
  paint(shapes, style, box, stated > 0 ? length_of(curves, box()) / stated : 1, context, markers);
}

void Walker::paint(const std::vector<Shape>& shapes, const ComputedStyle& style, const std::function<Box()>& box,
                   double length_scale, const Context& context, const std::function<void()>& markers) {
  const Inherited& inherited = context.inherited;
  const auto add = [&](greville::Paint own) {
    const auto shared = std::make_shared<const greville::Paint>(std::move(own));
    for (const Shape& shape : shapes) builder_.add_shape({shape.path, shared, shape.transform});
  };
  if (context.is_clip) return add({Brush{Color{}}, inherited.clip_rule});
  const std::optional<Brush> fill = brush_of(inherited.fill, inherited.fill_opacity, box, context);
  std::optional<Stroke> stroke;
  if (const std::optional<Brush> brush = brush_of(inherited.stroke, inherited.stroke_opacity, box, context);
      brush && inherited.line.width > 0) {
    stroke = inherited.line;
    stroke->brush = *brush;
    stroke->in_pixels = style.is("vector-effect", "non-scaling-stroke");
    if (!stroke->in_pixels) stroke->pen = context.transform;
    for (double& dash : stroke->dashes) dash *= length_scale;
    stroke->dash_offset *= length_scale;
  }
  if (inherited.order == "fsm") {
    add({fill, inherited.fill_rule, stroke});
    return markers();
  }
  for (const char letter : inherited.order) {
    letter == 'm'
        ? markers()
        : add({letter == 'f' ? fill : std::nullopt, inherited.fill_rule, letter == 's' ? stroke : std::nullopt});
  }
}

}  // namespace greville::io::svg

void greville::io::paint_svg(std::string_view text, Reading& reading) {
  svg::check_element_count(text, reading);
  reading.start_painting();
  svg::Document document{text, reading};
  svg::check_expansion(document, reading);
  svg::Walker{text, document, reading}.read();
}
