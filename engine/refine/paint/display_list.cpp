#include "refine/paint/display_list.h"

#include <glm/ext/matrix_transform.hpp>
#include <glm/ext/vector_uint3_sized.hpp>
#include <glm/matrix.hpp>
#include <utility>

#include "model/placements.h"
#include "refine/paint/pen.h"
#include "spline/construct/placed.h"

namespace greville::paint {
namespace {

/// Past these, patterns and hatches become their tone.
constexpr std::size_t most_items = 500'000;
constexpr double most_cells = 100'000;

Rectangle common(const Rectangle& a, const Rectangle& b) {
  return {std::max(a.x, b.x), std::max(a.y, b.y), std::min(a.z, b.z), std::min(a.w, b.w)};
}

bool is_empty(const Rectangle& area) {
  return !(area.x < area.z && area.y < area.w);
}

/// Without end if the box reaches behind the eye.
Rectangle on_screen(const Box& box, const glm::dmat4& to_screen) {
  const Box clip = transformed(box, to_screen);
  if (clip.empty() || clip.high.z < least_w) return Rectangle{0};
  if (clip.low.z < least_w) return {-INFINITY, -INFINITY, INFINITY, INFINITY};
  const glm::dvec2 low{clip.low};
  const glm::dvec2 high{clip.high};
  return {glm::min(low / clip.low.z, low / clip.high.z), glm::max(high / clip.low.z, high / clip.high.z)};
}

glm::dvec2 middle_of(const Rectangle& area) {
  return {(area.x + area.z) / 2, (area.y + area.w) / 2};
}

}  // namespace

std::optional<Rectangle> seen_of_plane(const glm::dmat4& to_screen, const Rectangle& area) {
  const glm::dmat3 back = glm::inverse(plane_of(to_screen));
  Box box;
  for (const glm::dvec3 corner :
       {glm::dvec3{area.x, area.y, 1}, {area.z, area.y, 1}, {area.x, area.w, 1}, {area.z, area.w, 1}}) {
    const glm::dvec3 point = back * corner;
    if (!(point.z > 0 && std::isfinite(point.x + point.y))) return std::nullopt;
    box.include(point / point.z);
  }
  return Rectangle{glm::dvec2{box.low}, glm::dvec2{box.high}};
}

glm::dvec2 scales_at(const glm::dmat4& to_screen, glm::dvec2 pixel) {
  const bool is_affine = to_screen[0].z == 0 && to_screen[1].z == 0;
  const double per_w =
      is_affine ? 1 / to_screen[3].z : std::max((glm::inverse(plane_of(to_screen)) * glm::dvec3{pixel, 1}).z, 0.0);
  const glm::dvec2 first = (glm::dvec2{to_screen[0]} - pixel * to_screen[0].z) * per_w;
  const glm::dvec2 second = (glm::dvec2{to_screen[1]} - pixel * to_screen[1].z) * per_w;
  const double most = std::sqrt(std::max(glm::dot(first, first), glm::dot(second, second)));
  return most > 0 ? glm::dvec2{std::abs(first.x * second.y - first.y * second.x) / most, most} : glm::dvec2{0};
}

const Outline& Outlines::of(PathId path) {
  outlines_.resize(model_.paths().size());
  std::unique_ptr<Outline>& outline = outlines_[index_of(path)];
  if (outline) return *outline;
  const Path& own = model_.path(path);
  outline = std::make_unique<Outline>(own, scene_of(model_, own));
  for (const Contour& contour : own.contours) {
    for (const std::uint32_t curve : own.part ? std::span<const std::uint32_t>{} : contour.curves) {
      if (curve == UINT32_MAX) continue;
      users_.resize(std::max<std::size_t>(users_.size(), curve + 1));
      users_[curve].push_back(path);
    }
  }
  return *outline;
}

void Outlines::changed(std::uint32_t curve) {
  if (curve >= users_.size()) return;
  for (const PathId path : std::exchange(users_[curve], {})) outlines_[index_of(path)].reset();
}

void DisplayList::make(const glm::dmat4& to_screen, const Rectangle& image) {
  items.clear();
  matrices_.assign(1, to_screen);
  toned_count = copy_count_ = 0;
  for (const ObjectId root : model_.children()) add_object(root, {&matrices_.front(), image});
}

void DisplayList::add_layer(Command::Kind command, double opacity) {
  items.push_back({.kind = Item::Kind::layer, .command = command, .opacity = opacity});
}

std::optional<Rectangle> DisplayList::rectangle_of(const Masking& mask, const glm::dmat4& to_screen) {
  const Object& stencil = model_.object(mask.stencil);
  if (mask.by_luminance || stencil.shapes.size() != 1 || !model_.children(mask.stencil).empty() || stencil.mask ||
      stencil.opacity < 1)
    return std::nullopt;
  const Shape& shape = stencil.shapes[0];
  const std::optional<Brush>& fill = shape.paint->fill;
  const Outline& outline = outlines_.of(shape.path);
  if (!outline.is_box || !fill || fill->opacity < 1 || fill->texture.index() != 0 || shape.paint->stroke)
    return std::nullopt;
  const glm::dmat4 matrix = to_screen * stencil.transform * shape.transform;
  const bool is_upright = (matrix[0].y == 0 && matrix[1].x == 0) || (matrix[0].x == 0 && matrix[1].y == 0);
  return is_upright && matrix[0].z == 0 && matrix[1].z == 0 ? std::optional{on_screen(outline.box, matrix)}
                                                            : std::nullopt;
}

void DisplayList::add_object(ObjectId id, Context context) {
  const Object& object = model_.object(id);
  if (!object.visible || !is_on(model_, object.layer) || object.opacity == 0) return;
  // A template may use itself, or each of many the next one twice.
  if (context.depth > deepest_copy || (context.depth > 0 && ++copy_count_ > 8 * most_items)) return void(++toned_count);
  if (object.shapes.empty() && model_.children(id).empty()) return;
  if (object.transform != glm::dmat4{1})
    context.to_screen = &matrices_.emplace_back(*context.to_screen * object.transform);
  if (!context.color) context.color = object.color;
  const std::optional<Rectangle> rectangle =
      object.mask ? rectangle_of(*object.mask, *context.to_screen) : std::nullopt;
  if (rectangle) context.clip = common(context.clip, *rectangle);
  if (is_empty(context.clip)) return;
  const bool is_masked = object.mask && !rectangle;
  if (!is_masked && object.opacity == 1) return add_content(id, context);

  const std::size_t first = items.size();
  add_layer(Command::Kind::open);
  add_content(id, context);
  if (items.size() == first + 1) return items.pop_back();
  if (!is_masked && items.size() == first + 2) {
    // One region cannot overlap itself, and needs no layer.
    items.back().opacity *= object.opacity;
    items[first] = items.back();
    return items.pop_back();
  }
  if (!is_masked) return add_layer(Command::Kind::close, object.opacity);
  add_layer(Command::Kind::open);
  add_object(object.mask->stencil, {context.to_screen, context.clip, std::nullopt, 1, context.depth + 1});
  add_layer(object.mask->by_luminance ? Command::Kind::close_by_luminance : Command::Kind::close_by_opacity,
            object.opacity);
}

void DisplayList::add_content(ObjectId id, const Context& context) {
  for (const Shape& shape : model_.object(id).shapes) {
    if (is_on(model_, shape.layer)) add_shape(id, shape, context);
  }
  for (const ObjectId child : model_.children(id)) add_object(child, context);
}

void DisplayList::add_shape(ObjectId id, const Shape& shape, const Context& context) {
  const Paint& paint = *shape.paint;
  const Outline& outline = outlines_.of(shape.path);
  const Box box = transformed(outline.box, shape.transform);
  if (box.empty()) return;
  Item item{.outline = &outline,
            .shape = &shape,
            .object = id,
            .to_screen = context.to_screen,
            .clip = context.clip,
            .color = context.color || !shape.layer ? context.color : model_.object(*shape.layer).color,
            .opacity = context.opacity,
            .is_copy = context.depth > 0};
  if (paint.fill) {
    item.brush = &*paint.fill;
    item.area = common(on_screen(box, *context.to_screen), context.clip);
    add_item(item, context);
  }
  if (!paint.stroke || paint.stroke->width == 0) return;
  const Stroke& stroke = *paint.stroke;
  const double reach = stroke.width / 2 * std::max(1.5, stroke.join == Stroke::Join::miter ? stroke.miter_limit : 0);
  const glm::dvec3 margin = stroke.in_pixels
                                ? glm::dvec3{0}
                                : (glm::abs(glm::dvec3{stroke.pen[0]}) + glm::abs(glm::dvec3{stroke.pen[1]})) * reach;
  item.kind = Item::Kind::stroke;
  item.brush = &stroke.brush;
  item.area = on_screen({box.low - margin, box.high + margin}, *context.to_screen);
  if (stroke.in_pixels) item.area += Rectangle{-reach, -reach, reach, reach};
  item.area = common(item.area, context.clip);
  if (const double period = period_of(stroke.dashes); period > 0 && !is_empty(item.area)) {
    const glm::dmat4 to_screen = *context.to_screen * stroke.pen;
    const double depth = std::max((*context.to_screen * glm::dvec4{box.center(), 1}).z, least_w);
    const double scale =
        std::max({glm::length(glm::dvec2{to_screen[0]}), glm::length(glm::dvec2{to_screen[1]})}) / depth;
    item.dashed = period * scale >= finest_period_px;
    if (!item.dashed) item.opacity *= covered_share(stroke, stroke.in_pixels ? stroke.width / scale : stroke.width);
  }
  add_item(item, context);
}

void DisplayList::add_item(Item item, const Context& context) {
  item.opacity *= item.brush->opacity;
  if (is_empty(item.area) || !(item.opacity > 0)) return;
  if (const auto* hatch = std::get_if<Hatch>(&item.brush->texture)) return add_hatch(item, *hatch);
  if (const auto* pattern = std::get_if<Pattern>(&item.brush->texture)) return add_pattern(item, *pattern, context);
  items.push_back(item);
}

void DisplayList::close_through(Item item, std::size_t first) {
  if (items.size() == first + 1) return items.pop_back();
  const double opacity = std::exchange(item.opacity, 1);
  item.brush = &opaque_;
  add_layer(Command::Kind::open);
  items.push_back(item);
  add_layer(Command::Kind::close_by_opacity, opacity);
}

void DisplayList::add_hatch(Item item, const Hatch& hatch) {
  const glm::dmat4 to_screen = *item.to_screen * hatch.transform;
  const double scale = scales_at(to_screen, middle_of(item.area)).y;
  double clear_share = 1;
  bool is_too_fine = false;
  for (const Hatch::Family& family : hatch.families) {
    const double apart = std::abs(family.direction.x * family.offset.y - family.direction.y * family.offset.x) * scale;
    is_too_fine = is_too_fine || !(apart >= finest_period_px);
    const double dashed_share =
        covered_share({.cap = Stroke::Cap::round, .dashes = family.dashes}, hatch.width_px / scale);
    clear_share *= apart > 0 ? 1 - std::min(dashed_share * hatch.width_px / apart, 1.0) : 0;
  }
  if (is_too_fine) {
    item.opacity *= clear_share >= 0 ? 1 - clear_share : 1;
    return items.push_back(item);
  }
  const std::size_t first = items.size();
  add_layer(Command::Kind::open);
  items.push_back(item);
  items.back().kind = Item::Kind::hatch;
  items.back().opacity = 1;
  close_through(item, first);
}

void DisplayList::add_tone(ObjectId id, double scale, glm::dvec4& sum) {
  const auto area_scale = [](const glm::dmat4& matrix) {
    return std::abs(matrix[0].x * matrix[1].y - matrix[0].y * matrix[1].x);
  };
  const Object& object = model_.object(id);
  scale *= area_scale(object.transform) * object.opacity;
  const auto cover = [&](const Brush& brush, double area) {
    const auto* gradient = std::get_if<Gradient>(&brush.texture);
    const Color color =
        gradient != nullptr ? gradient->stops[gradient->stops.size() / 2].color : brush.color.value_or(Color{});
    const double share = std::min(area * scale, 1.0) * brush.opacity;
    if (share > 0) sum = glm::mix(sum, glm::dvec4{color.red, color.green, color.blue, 1}, share);
  };
  for (const Shape& shape : object.shapes) {
    const Outline& outline = outlines_.of(shape.path);
    if (shape.paint->fill) cover(*shape.paint->fill, outline.area * area_scale(shape.transform));
    if (const std::optional<Stroke>& stroke = shape.paint->stroke) {
      cover(stroke->brush,
            outline.length * stroke->width * std::sqrt(area_scale(shape.transform) * area_scale(stroke->pen)));
    }
  }
  for (const ObjectId child : model_.children(id)) add_tone(child, scale, sum);
}

void DisplayList::add_pattern(Item item, const Pattern& pattern, const Context& context) {
  const glm::dmat4 to_screen = *item.to_screen * pattern.transform;
  const Rectangle cell{pattern.cell, pattern.cell};
  const Rectangle seen =
      glm::floor(seen_of_plane(to_screen, item.area).value_or(Rectangle{0, 0, INFINITY, INFINITY}) / cell);
  const double count = (seen.z - seen.x + 1) * (seen.w - seen.y + 1);
  const bool is_too_fine =
      !(scales_at(to_screen, middle_of(item.area)).y * std::max(cell.x, cell.y) >= finest_period_px);
  const auto add_as_tone = [&] {
    toned_count += is_too_fine ? 0 : 1;
    glm::dvec4 sum{0};
    add_tone(pattern.tile, 1 / (cell.x * cell.y), sum);
    if (!(sum.w > 0)) return;
    const glm::u8vec3 channels = glm::min(glm::dvec3{sum} / sum.w + 0.5, 255.0);
    item.color = item.color.value_or(Color{channels.x, channels.y, channels.z});
    item.opacity *= sum.w;
    items.push_back(item);
  };
  if (is_too_fine || !(count <= most_cells) || context.depth >= deepest_copy) return add_as_tone();
  const std::size_t first = items.size();
  add_layer(Command::Kind::open);
  const auto columns = static_cast<int>(seen.z - seen.x + 1);
  for (int i = 0; i < count; ++i) {
    if (items.size() > most_items) {
      items.resize(first);
      return add_as_tone();
    }
    const int row = i / columns;
    const glm::dvec2 corner = (glm::dvec2{seen} + glm::dvec2{i % columns, row}) * pattern.cell;
    const glm::dmat4* placed = &matrices_.emplace_back(glm::translate(to_screen, {corner, 0}));
    add_object(pattern.tile, {placed, item.area + Rectangle{-1, -1, 1, 1}, item.color, 1, context.depth + 1});
  }
  close_through(item, first);
}

}  // namespace greville::paint
