// A drawing as CAD programs show it. The curves of the flat list stay the model's own, so that paint follows an edit.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <utility>

#include <glm/ext/matrix_transform.hpp>
#include <list>

#include "io/common/text.h"
#include "io/dxf/entities.h"
#include "io/dxf/painted/figures.h"
#include "io/dxf/painted/lettering.h"
#include "io/dxf/reader.h"
#include "io/geometry/trimming.h"
#include "model/placements.h"

namespace greville::io {
namespace dxf {
namespace {

class Walker {
 public:
  Walker(Drawing& drawing, Reading& reading) : drawing_(drawing), reading_(reading) {}

  void read() {
    const Layout* layout = chosen_layout();
    read_curves(drawing_, reading_, &copies_);
    reading_.forget_omissions();
    for (const Copy& copy : copies_) unused_[{copy.outermost.data(), copy.entity.data()}].push_back(&copy);
    extent_ = hull_of(reading_.scene());
    for (const Layer& layer : drawing_.layers()) object_of(layer);
    if (layout != nullptr) return add_layout(*layout);
    add_space(drawing_.model(), {glm::dmat4{1}, {}, &drawing_.layer("0")});
    const auto first =
        std::ranges::find_if(drawing_.layouts(), [](const Layout& own) { return own.entities.size() > 1; });
    if (!builder_.has_content() && first != drawing_.layouts().end()) add_layout(*first);
  }

 private:
  /// What an INSERT or a viewport hands down.
  struct Context {
    glm::dmat4 transform;
    Look look;
    const Layer* layer;
    /// What stands for it in the flat list, if anything does.
    const Record* outermost = nullptr;
    bool in_viewport = false;
    /// The layers that the viewport hides.
    std::span<const Layer* const> frozen = {};
  };

  [[nodiscard]] const Layout* chosen_layout() const {
    const std::string wanted = lower_case(reading_.options().layout);
    if (wanted.empty() || wanted == "model") return nullptr;
    std::vector<std::string> names{"Model"};
    for (const Layout& layout : drawing_.layouts()) {
      if (lower_case(layout.name) == wanted) return &layout;
      if (!layout.name.empty() && lower_case(layout.name) != "model") names.push_back(layout.name);
    }
    reading_.fail(
        fmt::format("it has no layout \"{}\", only {}", printable(reading_.options().layout), fmt::join(names, ", ")));
  }

  ObjectId object_of(const Layer& layer) {
    const auto [entry, is_new] = layers_.try_emplace(&layer);
    if (is_new)
      entry->second =
          builder_.add({.name = drawing_.decoded(layer.name), .visible = !layer.frozen && layer.color_index >= 0});
    return entry->second;
  }

  void add_layout(const Layout& layout) {
    builder_.page = {{}, true};
    const Context paper{glm::dmat4{1}, {}, &drawing_.layer("0")};
    bool is_first = true;
    for (const Entity entity : layout.entities) {
      // The first stands for the sheet itself.
      if (entity.front().type() == "VIEWPORT" && !std::exchange(is_first, false))
        guarded(entity, [&] { add_viewport(entity.front(), paper); });
    }
    add_space(layout.entities, paper);
  }

  void add_viewport(const Record& viewport, Context context) {
    const glm::dvec3 center = viewport.point(10);
    const glm::dvec3 half = glm::dvec3{viewport.number(40), viewport.number(41), 0} / 2.0;
    const glm::dvec3 flipped{half.x, -half.y, 0};
    const Curve frame = polyline({center - half, center + flipped, center + half, center - flipped, center - half});
    if (viewport.integer(68, 1) == 0 || viewport.number(45) <= 0) return;
    if (viewport.find(340) != nullptr) reading_.ignore("viewport's own outline");
    const PathId path = builder_.add_extra_path({builder_.add_extras({frame}, true)});
    const ObjectId stencil =
        builder_.add({.shapes = {{path, std::make_shared<Paint>(Paint{Brush{}})}}, .is_template = true});
    const glm::dvec3 ahead = glm::normalize(viewport.point(16, {0, 0, 1}));
    const glm::dvec3 right =
        std::abs(ahead.z) > 1 - 1e-9 ? glm::dvec3{ahead.z, 0, 0} : glm::normalize(glm::cross({0, 0, 1}, ahead));
    const glm::dmat4 to_eye{glm::transpose(glm::dmat3{right, glm::cross(ahead, right), ahead})};
    const glm::dmat4 scaled =
        glm::scale(glm::translate(glm::dmat4{1}, center), glm::dvec3{2 * half.y / viewport.number(45)});
    context.transform = glm::translate(
        glm::rotate(glm::translate(scaled, -viewport.point(12)), glm::radians(viewport.number(51)), {0, 0, 1}) * to_eye,
        -viewport.point(17));
    std::vector<const Layer*> frozen;
    for (const Record& handle : viewport.split(331)) {
      if (const Record* layer = drawing_.by_handle(handle.type())) frozen.push_back(&drawing_.layer(layer->text(2)));
    }
    context.in_viewport = true;
    context.frozen = frozen;
    builder_.current = builder_.add_child({.name = "viewport", .mask = Masking{stencil}});
    add_space(drawing_.model(), context);
    builder_.current.reset();
    const Ink ink = drawing_.ink(viewport);
    builder_.add_shape({path, line_paint(viewport, {}, glm::dmat4{1}), glm::dmat4{1},
                        object_of(ink.layer != nullptr ? *ink.layer : *context.layer)});
  }

  template <class Work>
  void guarded(Entity entity, const Work& work) {
    const std::optional<ObjectId> current = builder_.current;
    const std::size_t depth = open_.size();
    try {
      work();
    } catch (const std::invalid_argument& error) {
      drawing_.warn(entity.front(), fmt::format("left out: {}", error.what()));
    }
    builder_.current = current;
    open_.resize(depth);
  }

  void add_space(std::span<const Entity> entities, Context context) {
    std::vector<Entity> ordered{entities.begin(), entities.end()};
    drawing_.put_in_draw_order(ordered);
    const bool is_top = open_.empty() && !context.in_viewport;
    for (const Entity entity : ordered) {
      if (is_top) context.outermost = entity.data();
      guarded(entity, [&] { add_entity(entity, context); });
    }
  }

  void add_block(std::string_view name, Context context) {
    const BlockSource* block = drawing_.block(name);
    if (block == nullptr) throw BadEntity{fmt::format("there is no block \"{}\"", drawing_.shown(name))};
    if (std::ranges::count(open_, block) > 0)
      throw BadEntity{fmt::format("the block \"{}\" contains itself", drawing_.shown(name))};
    if (block->header.has_flag(4)) return reading_.skip("external reference");
    reading_.check_depth(open_.size());
    open_.push_back(block);
    context.transform = glm::translate(context.transform, -block->header.point(10));
    add_space(block->entities, context);
    open_.pop_back();
  }

  void add_insert(Entity entity, const Context& outer, Context inner) {
    const Record& record = entity.front();
    if (drawing_.is_clipped(record)) reading_.ignore("clipping of an INSERT");
    // Freezing its layer hides all of a block, and switching it off only what is on layer 0.
    const bool is_off = inner.layer->color_index < 0 && !inner.layer->frozen;
    builder_.current = builder_.add_child({.name = drawing_.decoded(record.text(2)),
                                           .layer = is_off ? std::nullopt : std::optional{object_of(*inner.layer)}});
    const glm::dmat4 placed = glm::rotate(glm::translate(outer.transform * from_extrusion(record), position_of(record)),
                                          glm::radians(record.number(50)), {0, 0, 1});
    const glm::dvec2 spacing{record.number(44), record.number(45)};
    for (int row = 0; row < (spacing.y != 0 ? std::max(record.integer(71), 1) : 1); ++row) {
      for (int column = 0; column < (spacing.x != 0 ? std::max(record.integer(70), 1) : 1); ++column) {
        reading_.count_entities();
        inner.transform = glm::scale(glm::translate(placed, {spacing * glm::dvec2{column, row}, 0}),
                                     {record.number(41, 1), record.number(42, 1), record.number(43, 1)});
        add_block(record.text(2), inner);
      }
    }
    inner.transform = outer.transform;
    for (std::size_t i = 1; i < entity.size(); ++i) {
      if (entity[i].type() == "ATTRIB") add_entity(entity.subspan(i, 1), inner);
    }
  }

  void add_entity(Entity entity, const Context& context) {
    const Record& record = entity.front();
    const std::string_view type = record.type();
    reading_.count_entities();
    reading_.advance(0);
    const Ink ink = drawing_.ink(record);
    Context own = context;
    if (ink.layer != nullptr) own.layer = ink.layer;
    own.look = ink.resolved(context.look, own.layer->look);
    if (record.integer(60) != 0 || type == "VIEWPORT" || std::ranges::count(context.frozen, own.layer) > 0) return;
    if (type == "INSERT") return add_insert(entity, context, own);
    if (type.ends_with("DIMENSION") || type == "ACAD_TABLE") {
      if (drawing_.block(record.text(2)) == nullptr) return reading_.skip(fmt::format("{} without its picture", type));
      own.outermost = nullptr;
      own.transform = type == "ACAD_TABLE" ? glm::translate(own.transform, record.point(10))
                                           : glm::translate(own.transform, record.point(12));
      return add_block(record.text(2), own);
    }
    if (type == "ATTDEF" && !open_.empty() && !record.has_flag(2)) return;
    if (type == "ATTRIB" || type == "ATTDEF")
      return record.has_flag(1) && !(type == "ATTDEF" && open_.empty()) ? void()
                                                                        : add_text(lettering_.of_text(record), own);
    if (type == "TEXT" || type == "MTEXT")
      return add_text(type == "TEXT" ? lettering_.of_text(record) : lettering_.of_mtext(record), own);
    if (type == "POINT" && lower_case(own.layer->name) == "defpoints") return;
    if (type.ends_with("LEADER") && type != "LEADER") add_leader_text(record.before(302), own);
    if (const std::optional<std::vector<Drawn>> figures = figures_of(record, drawing_, extent_)) {
      for (const Drawn& figure : *figures) add_figure(figure, record, own);
      return;
    }
    add_curves(entity, own);
  }

  void add_leader_text(const Record& leader, const Context& context) {
    if (leader.find(341) != nullptr) reading_.skip("block of a leader");
    if (leader.find(304) == nullptr) return;
    const glm::dvec3 way = leader.point(13, {1, 0, 0});
    add_text(lettering_.set(
                 {drawing_.decoded(leader.text(304)), drawing_.by_handle(leader.split(304)[0].text(340)),
                  leader.number(41, 1), leader.number(43), leader.integer(171, 1), 1,
                  glm::rotate(glm::translate(glm::dmat4{1}, leader.point(12)), std::atan2(way.y, way.x), {0, 0, 1})}),
             context);
  }

  void add(PathId path, std::shared_ptr<const Paint> paint, const glm::dmat4& transform, const Context& context) {
    builder_.add_shape({path, std::move(paint), transform, object_of(*context.layer)});
  }

  void add_text(const std::vector<TextShape>& shapes, const Context& context) {
    const auto usual = std::make_shared<const Paint>(Paint{Brush{context.look.color, context.look.opacity}});
    for (const TextShape& shape : shapes) {
      Brush brush{shape.color};
      if (shape.is_ground && !shape.color) brush.texture = Erasure{};
      add(shape.path, shape.color || shape.is_ground ? std::make_shared<const Paint>(Paint{brush}) : usual,
          context.transform * shape.transform, context);
    }
  }

  static double width_px_of(const Look& look) { return std::max(1.0, look.lineweight * 0.96 / 25.4); }

  /// With a `width` in the entity's plane, or else its lineweight.
  std::shared_ptr<const Paint> line_paint(const Record& entity, const Look& look, const glm::dmat4& transform,
                                          double width = 0) {
    Stroke stroke{{look.color, look.opacity}, width > 0 ? width : width_px_of(look), width == 0};
    if (const Record* linetype = look.dashed ? drawing_.table_entry("LTYPE", look.linetype) : nullptr) {
      const double scale = drawing_.number("$LTSCALE", 1) * entity.number(48, 1) *
                           (width > 0 ? 1 : most_stretch(glm::scale(transform, {1, 1, 0})));
      stroke.dashes = dashes_of(linetype->numbers(49), scale, stroke.dash_offset);
      if (std::ranges::any_of(linetype->numbers(74), [](double flags) { return flags != 0; })) {
        // Without them, its dashes may be next to nothing.
        stroke.dashes.clear();
        reading_.ignore("linetype with letters or shapes");
      }
    } else if (look.dashed) {
      reading_.ignore("linetype that is not defined");
    }
    if (width > 0) {
      const glm::dvec3 across = glm::cross(glm::dvec3{transform[0]}, glm::dvec3{transform[1]});
      stroke.pen = {transform[0], transform[1], glm::dvec4{glm::normalize(across), 0}, transform[3]};
      stroke.miter_limit = 10;
    } else {
      stroke.join = stroke.width > 2 ? Stroke::Join::round : Stroke::Join::bevel;
      const bool has_dots = entity.type() == "POINT" || std::ranges::count(stroke.dashes, 0.0) > 0;
      if (stroke.width > 2 || has_dots) stroke.cap = Stroke::Cap::round;
      if (entity.type() == "POINT") stroke.width = std::max(stroke.width, 1.5);
    }
    const auto traits = [](const Stroke& own) {
      return std::tie(own.brush.color, own.brush.opacity, own.width, own.in_pixels, own.cap, own.dashes, own.pen);
    };
    if (!last_line_ || !last_line_->stroke || traits(*last_line_->stroke) != traits(stroke))
      last_line_ = std::make_shared<const Paint>(Paint{.stroke = stroke});
    return last_line_;
  }

  PathId extra_path(std::vector<std::vector<Curve>> lists, bool closed) {
    std::vector<Contour> contours;
    for (std::vector<Curve>& curves : lists) {
      for (const Curve& curve : curves) reading_.count_points(curve.points().size());
      contours.push_back(builder_.add_extras(std::move(curves), closed));
    }
    return builder_.add_extra_path(std::move(contours));
  }

  void add_figure(const Drawn& figure, const Record& entity, const Context& context) {
    if (figure.contours.empty()) return;
    Brush brush{context.look.color, context.look.opacity};
    if (figure.kind == Drawn::Kind::erasure) brush.texture = Erasure{};
    add(extra_path(figure.contours, false),
        figure.kind == Drawn::Kind::lines ? line_paint(entity, context.look, context.transform)
                                          : std::make_shared<const Paint>(Paint{brush}),
        context.transform, context);
  }

  void add_hatch(const Record& entity, const Context& context) {
    const glm::dmat4 placement = context.transform * from_extrusion(entity, entity.before(91).number(30));
    std::vector<std::vector<Curve>> boundaries = boundaries_of(entity);
    Box box;
    for (const std::vector<Curve>& boundary : boundaries) {
      for (const Curve& curve : boundary) include(box, bounds(curve));
    }
    if (box.empty()) return;
    const Brush brush{context.look.color, context.look.opacity,
                      texture_of(entity, placement, box, width_px_of(context.look))};
    add(extra_path(std::move(boundaries), true), std::make_shared<const Paint>(Paint{brush, FillRule::even_odd}),
        placement, context);
  }

  void add_curves(Entity entity, const Context& context) {
    const Record& record = entity.front();
    const bool is_chain = record.type().ends_with("POLYLINE") && !is_mesh(record);
    const bool closed = (is_chain && record.has_flag(1)) || record.type() == "CIRCLE";
    std::vector<Contour> contours(1, {{}, closed});
    PathId path{};
    glm::dmat4 transform{1};
    if (const auto found = unused_.find({context.outermost, entity.data()});
        found != unused_.end() && !found->second.empty()) {
      const Copy& copy = *found->second.front();
      found->second.pop_front();
      for (std::size_t i = 0; i < copy.curve_count; ++i)
        (is_chain ? contours[0] : contours.emplace_back(Contour{{}, closed})).curves.push_back(copy.first_curve + i);
      path = builder_.add_path({std::move(contours)});
    } else if (std::optional<EntityCurves> shape = shape_of(entity, reading_)) {
      if (shape->curves.empty()) return;
      std::vector<std::vector<Curve>> lists(is_chain ? 1 : 0);
      for (const Curve& curve : shape->curves)
        (is_chain ? lists[0] : lists.emplace_back()).push_back(transformed(curve, shape->transform));
      path = extra_path(std::move(lists), closed);
      transform = context.transform;
    } else {
      return reading_.skip(printable(record.type()));
    }
    if (record.number(39) != 0) reading_.ignore("thickness");
    if (record.type() == "HATCH") {
      // Its boundary shows only among the outlines.
      add(path, std::make_shared<const Paint>(), transform, context);
      return add_hatch(record, context);
    }
    const Widths widths = is_chain && !record.has_flag(8) ? widths_of(entity) : Widths{0};
    const double width = widths.constant.value_or(0);
    // However narrow on screen, a wide polyline shows as a line.
    add(path, line_paint(record, context.look, context.transform), transform, context);
    if (width > 0)
      add(path,
          line_paint(record, context.look,
                     context.transform * from_extrusion(record, record.number(38, record.number(30))), width),
          transform, context);
    add_figure(widths.bands, record, context);
  }

  Drawing& drawing_;
  Reading& reading_;
  ModelBuilder& builder_ = *reading_.builder();
  Lettering lettering_{drawing_, reading_};
  std::vector<Copy> copies_;
  /// By the outermost entity and the entity itself, in order.
  std::map<std::pair<const Record*, const Record*>, std::list<const Copy*>> unused_;
  std::map<const Layer*, ObjectId> layers_;
  std::vector<const BlockSource*> open_;
  std::shared_ptr<const Paint> last_line_;
  Box extent_;
};

}  // namespace
}  // namespace dxf

void paint_dxf(std::string_view text_or_binary, Reading& reading) {
  reading.start_painting();
  dxf::Drawing drawing{text_or_binary, reading};
  dxf::Walker{drawing, reading}.read();
}

}  // namespace greville::io
