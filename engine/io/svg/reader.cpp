// An SVG document's outlines: walks its tree with the transform and the paint, and expands every `use`.
#include <fmt/format.h>

#include <algorithm>

#include "io/common/text.h"
#include "io/svg/expansion.h"
#include "io/svg/paint.h"
#include "io/svg/path.h"
#include "io/svg/shapes.h"
#include "io/svg/transform.h"

namespace greville::io {
namespace svg {
namespace {

/// Curves that are held back until their bounds are known.
struct Gathering {
  struct Item {
    Curve curve;
    std::optional<Color> color;
    bool shows;
    std::optional<ObjectId> owner;
  };
  std::vector<Item> items;
  /// Whether shapes without paint are wanted too, as they are for an element's box.
  bool takes_unpainted = false;

  [[nodiscard]] Box box(bool shown_only) const {
    Box all;
    for (const Item& item : items) {
      if (shown_only && !item.shows) continue;
      const Box own = bounds(item.curve);
      all.include(own.low);
      all.include(own.high);
    }
    return all;
  }
};

/// What an element hands down to its children.
struct Context {
  /// To the model's coordinates, or to the gathering's.
  glm::dmat4 transform;
  /// The size that percentages refer to.
  glm::dvec2 viewport;
  OutlinePaint paint = {};
  Gathering* gathering = nullptr;

  [[nodiscard]] bool takes_unpainted() const { return gathering != nullptr && gathering->takes_unpainted; }
};

class Reader {
 public:
  Reader(std::string_view text, Reading& reading)
      : text_(text), reading_(reading), document_(text, reading), servers_(document_) {}

  void read() {
    check_expansion(document_, reading_);
    // y is turned up.
    visit(document_.root(), nullptr, {scaling({1, -1}), usual_page});
  }

 private:
  /// `parent` is that of the `use` that refers to the element, if one does.
  void visit(pugi::xml_node element, const ComputedStyle* parent, const Context& outer) {
    if (copy_depth_ == 0)
      reading_.advance(static_cast<double>(element.offset_debug()) / static_cast<double>(text_.size()));
    const std::string_view name = document_.name_of(element);
    if (!is_graphic(name) && (name != "symbol" || !is_use(parent))) return;
    const ComputedStyle style{element, parent, document_.sheet()};
    if (is_hidden(style) || !meets_conditions(element)) return;
    if (is_undrawn(name)) return reading_.skip(name);
    for (const std::string_view effect : {"clip-path", "mask", "filter", "offset-path"}) {
      if (style.has(effect)) reading_.ignore(effect);
    }
    open_.push_back(element);
    const std::optional<ObjectId> outer_owner = owner_;
    if (reading_.builder() != nullptr && is_group(name) && !name_for(style).empty()) {
      owner_ = reading_.builder()->add({.name = std::string{name_for(style)}, .parent = owner_});
    }
    try {
      add_transformed(name, style, outer);
    } catch (const std::invalid_argument& error) {
      document_.warn(element, "left out", error.what());
    }
    owner_ = outer_owner;
    open_.pop_back();
  }

  [[nodiscard]] bool is_use(const ComputedStyle* style) const {
    return style != nullptr && document_.name_of(style->element()) == "use";
  }

  void add_transformed(std::string_view name, const ComputedStyle& style, const Context& outer) {
    const OutlinePaint paint = outer.paint.inherited_by(style, outer.viewport, servers_);
    if (!transforms_by_own_box(style)) {
      const glm::dmat4 transform = outer.transform * own_transform(style, {{0, 0}, outer.viewport});
      return add(name, style, {transform, outer.viewport, paint, outer.gathering});
    }
    Gathering own{{}, true};
    add(name, style, {glm::dmat4{1}, outer.viewport, paint, &own});
    if (own.items.empty()) return;
    const Box box = own.box(false);
    const bool with_stroke = style.is("transform-box", "stroke-box") || style.is("transform-box", "border-box");
    const double width = with_stroke ? paint.stroke_width() : 0;
    const ViewBox reference{glm::dvec2{box.low} - width / 2, glm::dvec2{box.size()} + width};
    release(own, outer.transform * own_transform(style, reference), outer);
  }

  glm::dmat4 own_transform(const ComputedStyle& style, const ViewBox& box) {
    try {
      return transform_of(style, box);
    } catch (const BadEntity& error) {
      document_.warn(style.element(), "drawn without its transform", error.what());
      return glm::dmat4{1};
    }
  }

  void add(std::string_view name, const ComputedStyle& style, const Context& context) {
    if (is_shape(name)) return add_shape(name, style, context);
    if (name == "use") return add_use(style, context);
    if (style.element() == document_.root()) return add_root(style, context);
    is_group(name) ? add_children(style, context) : add_viewport(style, context);
  }

  void add_children(const ComputedStyle& style, const Context& context) {
    const bool is_switch = document_.name_of(style.element()) == "switch";
    for (const pugi::xml_node child : style.element().children()) {
      if (child.type() != pugi::node_element || !meets_conditions(child)) continue;
      visit(child, &style, context);
      const std::string_view name = document_.name_of(child);
      if (is_switch && is_graphic(name) && name != "foreignObject") break;
    }
  }

  void add_shape(std::string_view name, const ComputedStyle& style, const Context& context) {
    const OutlinePaint& paint = context.paint;
    if (paint.has_markers() && name != "rect" && name != "circle" && name != "ellipse")
      reading_.skip("shape's markers");
    const bool shows = paint.shows(name != "line");
    if (!shows && !context.takes_unpainted()) return;
    Outline outline{reading_.room_check()};
    try {
      trace_shape(name, style, context.viewport, outline);
    } catch (const std::invalid_argument& error) {
      document_.warn(style.element(), "drawn up to its first error", error.what());
    }
    const std::vector<Curve> curves = outline.finish();
    for (const Curve& curve : curves)
      emit({transformed(curve, context.transform), paint.color(), shows, owner_}, context);
    if (!shows) return;
    reading_.note_paint();
    if (paint.has_dashes()) reading_.ignore("stroke-dasharray");
    if (paint.ink().kind == LineInk::Kind::pattern) reading_.ignore("pattern");
    if (paint.ink().kind == LineInk::Kind::unknown) reading_.ignore("colour that is not understood");
    if (!paint.has_caps()) return;
    const std::size_t dots = name == "path"                     ? count_path(path_data(style)).dots
                             : name == "line" && curves.empty() ? 1
                                                                : 0;
    if (dots > 0) reading_.skip("dot", dots);
  }

  void emit(Gathering::Item item, const Context& context) {
    if (context.gathering != nullptr) return context.gathering->items.push_back(std::move(item));
    if (ModelBuilder* builder = reading_.builder()) builder->current = item.owner;
    if (item.shows) reading_.add(std::move(item.curve), item.color);
  }

  void release(Gathering& gathering, const glm::dmat4& transform, const Context& context) {
    for (Gathering::Item& item : gathering.items) {
      // Gatherings nest, and each level goes over all that it holds.
      if (context.gathering != nullptr) document_.sheet().budget().spend(10 * item.curve.points().size());
      item.curve = transformed(item.curve, transform);
      emit(std::move(item), context);
    }
  }

  void add_use(const ComputedStyle& style, Context context) {
    const std::string_view reference = href_of(style.element());
    const pugi::xml_node target = document_.find(reference);
    if (target.empty()) throw BadEntity{fmt::format("\"{}\" is not in this file", printable(reference))};
    if (std::find(open_.begin(), open_.end(), target) != open_.end()) {
      throw BadEntity{fmt::format("\"{}\" contains itself", printable(reference))};
    }
    context.transform *= translation(position(style, "x", "y", context.viewport));
    context.paint.become_context();
    ++copy_depth_;
    visit(target, &style, context);
    --copy_depth_;
  }

  /// The model keeps the root's own units, so only a stretch of its view box shows.
  void add_root(const ComputedStyle& style, Context context) {
    const std::optional<ViewBox> box = view_box(style.element());
    const glm::dvec2 size = page_size(style.element());
    context.viewport = box && box->has_area() ? box->size : size;
    double pixels_a_unit = 1;
    if (box && box->has_area() && size.x > 0 && size.y > 0) {
      const glm::dmat4 fit = fit_view_box(style.element(), *box, size);
      context.transform *= scaling({1, fit[1][1] / fit[0][0]});
      pixels_a_unit = fit[0][0];
    }
    if (ModelBuilder* builder = reading_.builder()) builder->meters_per_unit = meters_in_a_pixel * pixels_a_unit;
    add_children(style, context);
  }

  /// A nested `svg`, or a `symbol`.
  void add_viewport(const ComputedStyle& style, const Context& outer) {
    const auto side = [&](const char* name, double whole) {
      const std::optional<double> users = is_use(style.parent()) ? length(*style.parent(), name, whole) : std::nullopt;
      return users ? *users : length(style, name, whole).value_or(whole);
    };
    const glm::dvec2 size{side("width", outer.viewport.x), side("height", outer.viewport.y)};
    const glm::dmat4 placement = outer.transform * translation(position(style, "x", "y", outer.viewport));
    const std::optional<ViewBox> box = view_box(style.element());
    if (size.x <= 0 || size.y <= 0 || (box && !box->has_area())) return;
    Context inner{box ? fit_view_box(style.element(), *box, size) : glm::dmat4{1}, box ? box->size : size, outer.paint,
                  outer.gathering};
    if (style.is("overflow", "visible") || style.is("overflow", "auto")) {
      inner.transform = placement * inner.transform;
      return add_children(style, inner);
    }
    Gathering content{{}, outer.takes_unpainted()};
    inner.gathering = &content;
    add_children(style, inner);
    const Box reach = content.box(true);
    const glm::dvec2 excess = glm::max(-glm::dvec2{reach.low}, glm::dvec2{reach.high} - size) / size;
    if (std::max(excess.x, excess.y) > 1e-3) reading_.ignore("clipping to a viewport");
    release(content, placement, outer);
  }

  std::string_view text_;
  Reading& reading_;
  Document document_;
  PaintServers servers_;
  /// The elements being visited, outermost first.
  std::vector<pugi::xml_node> open_;
  /// How many of them a `use` led to.
  int copy_depth_ = 0;
  /// The object of the group that is being visited.
  std::optional<ObjectId> owner_;
};

}  // namespace
}  // namespace svg

void read_svg(std::string_view text, Reading& reading) {
  svg::check_element_count(text, reading);
  svg::Reader{text, reading}.read();
}

}  // namespace greville::io
