// What elements refer to: gradients, patterns, clips, masks and markers.
#include <fmt/format.h>

#include <utility>

#include <glm/ext/matrix_transform.hpp>
#include <numbers>

#include "io/common/text.h"
#include "io/svg/css/units.h"
#include "io/svg/painted/walker.h"
#include "io/svg/transform.h"
#include "spline/knots.h"

namespace greville::io::svg {
namespace {

/// The element, or the first along its `href`s that has what is wanted.
pugi::xml_node linked(pugi::xml_node element, const Document& document, const auto& has) {
  constexpr int most_links = 8;
  for (int link = 0; link < most_links && !element.empty(); ++link, element = document.find(href_of(element))) {
    if (has(element)) return element;
  }
  return {};
}

/// The attributes of a gradient, a pattern or a mask, with those that it takes from others.
struct Attributes {
  [[nodiscard]] pugi::xml_node owner(const char* name) const {
    return linked(element, document, [&](pugi::xml_node own) { return !own.attribute(name).empty(); });
  }
  [[nodiscard]] std::string_view operator[](const char* name) const {
    return trim(owner(name).attribute(name).value());
  }
  [[nodiscard]] double length(const char* name, std::string_view usual, double whole) const {
    return parse_length((*this)[name], whole).value_or(parse_length(usual, whole).value_or(0));
  }
  /// In the user's units.
  [[nodiscard]] ViewBox area(const char* units, std::string_view corner, std::string_view size, const Box& box,
                             glm::dvec2 viewport) const {
    const bool by_box = (*this)[units] != "userSpaceOnUse";
    const glm::dvec2 whole = by_box ? glm::dvec2{1} : viewport;
    const ViewBox own{{length("x", corner, whole.x), length("y", corner, whole.y)},
                      {length("width", size, whole.x), length("height", size, whole.y)}};
    return by_box
               ? ViewBox{glm::dvec2{box.low} + own.corner * glm::dvec2{box.size()}, own.size * glm::dvec2{box.size()}}
               : own;
  }

  pugi::xml_node element;
  const Document& document;
};

bool has_area(const Box& box) {
  return box.size().x > 0 && box.size().y > 0;
}

glm::dmat4 unit_square_to(const Box& box) {
  return has_area(box) ? translation(box.low) * scaling(box.size()) : scaling({0, 0});
}

/// The way that it leaves `from`, towards `to`.
double angle_at(const Curve& curve, double from, double to) {
  const glm::dvec3 way = evaluate(curve, std::lerp(from, to, 1e-5)) - evaluate(curve, from);
  return from < to ? std::atan2(way.y, way.x) : std::atan2(-way.y, -way.x);
}

}  // namespace

Curve rectangle_curve(const ViewBox& box) {
  const glm::dvec2 low = box.corner;
  const glm::dvec2 high = low + glm::max(box.size, 0.0);
  return {1, {0, 0, 1, 2, 3, 4, 4}, {{low, 0}, {high.x, low.y, 0}, {high, 0}, {low.x, high.y, 0}, {low, 0}}};
}

void Walker::at_own_place(pugi::xml_node element, const Context& context,
                          const std::function<void(const ComputedStyle&, Context)>& use) {
  if (std::ranges::count(open_, element) > 0)
    throw BadEntity{fmt::format("its <{}> contains itself", printable(element.name()))};
  std::vector<pugi::xml_node> lineage{element};
  while (lineage.back() != document_.root()) lineage.push_back(lineage.back().parent());
  std::deque<ComputedStyle> styles;
  Context own{.transform = context.transform, .viewport = context.viewport, .is_extra = true};
  own.inherited.context = {context.inherited.fill, context.inherited.stroke};
  for (; !lineage.empty(); lineage.pop_back()) {
    reading_.count_entities();
    styles.emplace_back(lineage.back(), styles.empty() ? nullptr : &styles.back(), document_.sheet());
    own.inherited = own.inherited.by(styles.back(), own.viewport, document_, reading_);
  }
  open_.push_back(element);
  use(styles.back(), std::move(own));
  open_.pop_back();
}

ObjectId Walker::add_template(const std::function<void()>& add, std::optional<Masking> mask) {
  const ObjectId id = builder_.add({.mask = mask, .is_template = true});
  const std::optional<ObjectId> outer = std::exchange(builder_.current, id);
  add();
  builder_.current = outer;
  return id;
}

Masking Walker::rectangle_mask(const ViewBox& box, const glm::dmat4& transform) {
  const PathId path =
      builder_.add_extra_path({builder_.add_extras({transformed(rectangle_curve(box), transform)}, true)});
  return {add_template([&] {
    builder_.add_shape({path, std::make_shared<greville::Paint>(greville::Paint{Brush{Color{}}})});
  })};
}

Masking Walker::clip_of(pugi::xml_node clip, const std::function<Box()>& box, const Context& context) {
  const bool by_box = Attributes{clip, document_}["clipPathUnits"] == "objectBoundingBox";
  if (const auto last = clips_.find(clip); !by_box && last != clips_.end() && last->second.first == context.transform)
    return last->second.second;
  Masking made;
  at_own_place(clip, context, [&](const ComputedStyle& style, Context own) {
    const pugi::xml_node inner = referred(style["clip-path"], document_);
    const std::optional<Masking> mask =
        document_.name_of(inner) == "clipPath" ? std::optional{clip_of(inner, box, context)} : std::nullopt;
    own.is_clip = true;
    own.transform *= transform_of(style, {{0, 0}, context.viewport}) * (by_box ? unit_square_to(box()) : glm::dmat4{1});
    made.stencil = add_template([&] { add_children(style, own); }, mask);
  });
  clips_[clip] = {context.transform, made};
  return made;
}

Masking Walker::mask_of(pugi::xml_node mask, const Box& box, const Context& context) {
  const Attributes attributes{mask, document_};
  const Masking area = rectangle_mask(
      attributes.area("maskUnits", "-10%", "120%", box.empty() ? Box{{0, 0, 0}, {0, 0, 0}} : box, context.viewport),
      context.transform);
  Masking made;
  at_own_place(mask, context, [&](const ComputedStyle& style, Context own) {
    if (attributes["maskContentUnits"] == "objectBoundingBox") own.transform *= unit_square_to(box);
    made = {add_template([&] { add_children(style, own); }, area), !style.is("mask-type", "alpha")};
  });
  return made;
}

std::optional<Brush> Walker::brush_of(const Ink& ink, double opacity, const std::function<Box()>& box,
                                      const Context& context) {
  if (const std::optional<CssColor> color = ink.is_current_color ? context.inherited.color : ink.color)
    return Brush{color->color, opacity * color->opacity};
  if (ink.server.empty()) return std::nullopt;
  std::optional<Brush> brush = document_.name_of(ink.server) == "pattern" ? pattern_of(ink.server, box(), context)
                                                                          : gradient_of(ink.server, box, context);
  if (brush) brush->opacity *= opacity;
  return brush;
}

std::optional<Brush> Walker::gradient_of(pugi::xml_node server, const std::function<Box()>& box,
                                         const Context& context) {
  const auto is_stop = [&](pugi::xml_node child) { return document_.name_of(child) == "stop"; };
  const pugi::xml_node holder =
      linked(server, document_, [&](pugi::xml_node own) { return !own.find_child(is_stop).empty(); });
  if (holder.empty()) return std::nullopt;
  std::vector<Gradient::Stop>& stops = stops_[holder];
  if (stops.empty()) {
    at_own_place(holder, context, [&](const ComputedStyle& style, const Context& own) {
      for (const pugi::xml_node child : holder.children()) {
        if (!is_stop(child)) continue;
        const ComputedStyle stop{child, &style, document_.sheet()};
        const CssColor color = stop.is("stop-color", "currentcolor")
                                   ? stop.parsed("color", parse_color).value_or(own.inherited.color)
                                   : stop.parsed("stop-color", parse_color).value_or(CssColor{});
        stops.push_back(
            {std::max(parse_share(stop.attribute("offset")).value_or(0), stops.empty() ? 0 : stops.back().offset),
             color.color, color.opacity * stop.parsed("stop-opacity", parse_share).value_or(1)});
      }
    });
  }
  reading_.count_points(stops.size());
  const Attributes attributes{server, document_};
  const bool by_box = attributes["gradientUnits"] != "userSpaceOnUse";
  if (by_box && !has_area(box())) return std::nullopt;
  const glm::dvec2 whole = by_box ? glm::dvec2{1} : context.viewport;
  Gradient gradient{stops, context.transform * (by_box ? unit_square_to(box()) : glm::dmat4{1}) *
                               transform_in(attributes["gradientTransform"])};
  if (attributes["spreadMethod"] == "reflect") gradient.spread = Gradient::Spread::reflect;
  if (attributes["spreadMethod"] == "repeat") gradient.spread = Gradient::Spread::repeat;
  gradient.is_radial = document_.name_of(server) == "radialGradient";
  const glm::dvec2 origin =
      gradient.is_radial ? glm::dvec2{attributes.length("cx", "50%", whole.x), attributes.length("cy", "50%", whole.y)}
                         : glm::dvec2{attributes.length("x1", "0", whole.x), attributes.length("y1", "0", whole.y)};
  const glm::dvec2 axis =
      gradient.is_radial
          ? glm::dvec2{std::max(attributes.length("r", "50%", diagonal_of(whole)), 0.0), 0}
          : glm::dvec2{attributes.length("x2", "100%", whole.x), attributes.length("y2", "0", whole.y)} - origin;
  if (axis == glm::dvec2{0}) return Brush{stops.back().color, stops.back().opacity};
  gradient.transform *= glm::dmat4{{axis, 0, 0}, {-axis.y, axis.x, 0, 0}, {0, 0, 1, 0}, {origin, 0, 1}};
  if (gradient.is_radial) {
    gradient.focus = (glm::dvec2{parse_length(attributes["fx"], whole.x).value_or(origin.x),
                                 parse_length(attributes["fy"], whole.y).value_or(origin.y)} -
                      origin) /
                     axis.x;
    gradient.focus_radius = attributes.length("fr", "0", diagonal_of(whole)) / axis.x;
  }
  return Brush{.texture = std::move(gradient)};
}

std::optional<Brush> Walker::pattern_of(pugi::xml_node server, const Box& box, const Context& context) {
  const Attributes attributes{server, document_};
  const ViewBox cell = attributes.area("patternUnits", "0", "0", box, context.viewport);
  const auto is_element = [](pugi::xml_node child) { return child.type() == pugi::node_element; };
  const pugi::xml_node holder =
      linked(server, document_, [&](pugi::xml_node own) { return !own.find_child(is_element).empty(); });
  if (box.empty() || !cell.has_area() || holder.empty()) return std::nullopt;
  const bool by_box = attributes["patternContentUnits"] == "objectBoundingBox";
  if (by_box || attributes["patternUnits"] != "userSpaceOnUse" || !tiles_.contains(server)) {
    at_own_place(holder, context, [&](const ComputedStyle& style, Context own) {
      const std::optional<ViewBox> view = view_box(attributes.owner("viewBox"));
      own.transform = view && view->has_area() ? fit_view_box(attributes.owner("preserveAspectRatio"), *view, cell.size)
                                               : scaling(by_box ? glm::dvec2{box.size()} : glm::dvec2{1});
      tiles_[server] =
          add_template([&] { add_children(style, own); }, rectangle_mask({{0, 0}, cell.size}, glm::dmat4{1}));
    });
  }
  return Brush{
      .texture = Pattern{tiles_[server], cell.size,
                         context.transform * transform_in(attributes["patternTransform"]) * translation(cell.corner)}};
}

void Walker::add_markers(std::span<const Curve> curves, std::span<const Outline::Subpath> subpaths,
                         const Context& context) {
  if (context.inherited.markers == std::array<pugi::xml_node, 3>{}) return;
  struct Vertex {
    glm::dvec2 position;
    std::optional<double> in;
    std::optional<double> out;
  };
  std::vector<Vertex> vertices;
  std::size_t next = 0;
  for (const Outline::Subpath& subpath : subpaths) {
    const std::size_t first = vertices.size();
    vertices.push_back({subpath.start, {}, {}});
    for (; next < subpath.end_curve; ++next) {
      const Curve& curve = curves[next];
      // The knots within an arc are not the path's.
      for (const auto [start, end] : curve.rational() ? std::vector{curve.domain()} : ranges_between(curve, 1)) {
        vertices.back().out = angle_at(curve, start, end);
        vertices.push_back({evaluate(curve, end), angle_at(curve, end, start), {}});
      }
    }
    if (subpath.closed)
      std::tie(vertices[first].in, vertices.back().out) = std::pair{vertices.back().in, vertices[first].out};
  }
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    const auto [position, in, out] = vertices[i];
    const double angle =
        in && out ? *in + std::remainder(*out - *in, 2 * std::numbers::pi) / 2 : in.value_or(out.value_or(0));
    const pugi::xml_node marker = context.inherited.markers[i == 0 ? 0 : i + 1 < vertices.size() ? 1 : 2];
    if (document_.name_of(marker) == "marker" && std::ranges::count(open_, marker) == 0)
      add_marker(marker, position, angle, i == 0, context);
  }
}

void Walker::add_marker(pugi::xml_node marker, glm::dvec2 position, double angle, bool is_start,
                        const Context& context) {
  at_own_place(marker, context, [&](const ComputedStyle& style, Context own) {
    const glm::dvec2 size{length(style, "markerWidth", own.viewport.x).value_or(3),
                          length(style, "markerHeight", own.viewport.y).value_or(3)};
    const std::optional<ViewBox> view = view_box(marker);
    if (size.x <= 0 || size.y <= 0 || (view && !view->has_area())) return;
    const std::string_view orient = style.attribute("orient");
    const double turn = !orient.starts_with("auto") ? parse_angle(orient).value_or(0)
                                                    : angle + (is_start && orient != "auto" ? std::numbers::pi : 0);
    const glm::dmat4 fit = view ? fit_view_box(marker, *view, size) : glm::dmat4{1};
    own.viewport = view ? view->size : size;
    const glm::dvec2 reference{fit * glm::dvec4{svg::position(style, "refX", "refY", own.viewport), 0, 1}};
    const double scale = style.attribute("markerUnits") == "userSpaceOnUse" ? 1 : context.inherited.line.width;
    const glm::dmat4 placement = glm::rotate(context.transform * translation(position), turn, {0, 0, 1}) *
                                 scaling(glm::dvec2{scale}) * translation(-reference);
    own.transform = placement * fit;
    if (style.is("overflow", "visible") || style.is("overflow", "auto")) return add_children(style, own);
    within({.mask = rectangle_mask({{0, 0}, size}, placement)}, [&] { add_children(style, own); });
  });
}

}  // namespace greville::io::svg
