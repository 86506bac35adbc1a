#include <fmt/format.h>
#include <greville/model.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

#include "model/placements.h"

namespace greville {
namespace {

/// Objects are walked by recursion.
constexpr int deepest_nesting = 1000;

void require(bool holds, const char* cause) {
  if (!holds) throw std::invalid_argument{cause};
}

void check_transform(const glm::dmat4& transform) {
  const glm::dvec4 sum =
      glm::abs(transform[0]) + glm::abs(transform[1]) + glm::abs(transform[2]) + glm::abs(transform[3]);
  require(sum.x + sum.y + sum.z <= max_coordinate, "a transform must be finite, and within the limit of coordinates");
  require(transform[3].w == 1 && sum.w == 1, "a transform must be affine");
}

void check_opacity(double opacity) {
  require(opacity >= 0 && opacity <= 1, "an opacity must be from 0 to 1");
}

void check_width(std::optional<double> width_px) {
  require(!width_px || (*width_px > 0 && *width_px <= 4096), "a line's width must be above 0 and at most 4096 px");
}

void check_lengths(std::span<const double> lengths) {
  require(std::ranges::all_of(lengths, [](double length) { return length >= 0 && length <= max_coordinate; }),
          "widths and dashes must be finite, and not negative");
}

void check_template(const Model& model, ObjectId id) {
  require(model.object(id).is_template, "a mask or a pattern needs an object that is a template");
}

void check_brush(const Model& model, const Brush& brush) {
  check_opacity(brush.opacity);
  if (const auto* gradient = std::get_if<Gradient>(&brush.texture)) {
    check_transform(gradient->transform);
    require(!gradient->stops.empty() && std::ranges::is_sorted(gradient->stops, {}, &Gradient::Stop::offset),
            "a gradient needs stops with ascending offsets");
    for (const Gradient::Stop& stop : gradient->stops) check_opacity(stop.opacity);
  } else if (const auto* pattern = std::get_if<Pattern>(&brush.texture)) {
    check_transform(pattern->transform);
    check_template(model, pattern->tile);
    require(pattern->cell.x > 0 && pattern->cell.y > 0, "a pattern's cell must have an area");
  } else if (const auto* hatch = std::get_if<Hatch>(&brush.texture)) {
    check_transform(hatch->transform);
    check_width(hatch->width_px);
    for (const Hatch::Family& family : hatch->families) check_lengths(family.dashes);
  }
}

}  // namespace

PartId Model::add_part(Part part) {
  require(part.opacities.empty() || part.opacities.size() == part.scene.surfaces.size(),
          "a part needs one opacity for each surface, or none");
  std::ranges::for_each(part.opacities, check_opacity);
  parts_.push_back(std::make_shared<const Part>(std::move(part)));
  ++revision_;
  return static_cast<PartId>(parts_.size() - 1);
}

PathId Model::add_path(Path path) {
  const std::size_t count = scene_of(*this, path).curves.size();
  for (const Contour& contour : path.contours) {
    for (const std::uint32_t index : contour.curves) {
      if (index >= count) throw std::out_of_range{fmt::format("a path names curve {}, and there are {}", index, count)};
    }
  }
  paths_.push_back(std::move(path));
  ++revision_;
  return static_cast<PathId>(paths_.size() - 1);
}

void Model::check(const Shape& shape) const {
  static_cast<void>(path(shape.path));
  if (shape.layer) static_cast<void>(object(*shape.layer));
  check_transform(shape.transform);
  require(shape.paint != nullptr, "a shape needs a paint");
  if (shape.paint->fill) check_brush(*this, *shape.paint->fill);
  if (const std::optional<Stroke>& stroke = shape.paint->stroke) {
    check_brush(*this, stroke->brush);
    check_transform(stroke->pen);
    check_lengths(std::array{stroke->width, stroke->miter_limit, std::abs(stroke->dash_offset)});
    check_lengths(stroke->dashes);
  }
}

ObjectId Model::add_object(Object object) {
  check_transform(object.transform);
  check_opacity(object.opacity);
  check_width(object.line_width_px);
  if (object.part) static_cast<void>(part(*object.part));
  if (object.layer) static_cast<void>(this->object(*object.layer));
  for (const Shape& shape : object.shapes) check(shape);
  require(!object.is_template || !object.parent, "a template has no parent");
  int depth = 0;
  for (std::optional<ObjectId> above = object.parent; above; above = this->object(*above).parent) {
    require(++depth < deepest_nesting, "objects nest at most 1000 deep");
  }
  if (object.mask) check_template(*this, object.mask->stencil);
  const auto id = static_cast<ObjectId>(objects_.size());
  if (!object.is_template) (object.parent ? children_[index_of(*object.parent)] : roots_).push_back(id);
  objects_.push_back(std::move(object));
  children_.emplace_back();
  ++revision_;
  return id;
}

void Model::add_shape(ObjectId object, Shape shape) {
  check(shape);
  change(object).shapes.push_back(std::move(shape));
}

ObjectId Model::add_model(const Model& other, Object root) {
  require(&other != this, "a model cannot be added to itself");
  const ObjectId top = add_object(std::move(root));
  const auto shifted = []<class Id>(Id id, std::size_t by) {
    return static_cast<Id>(static_cast<std::size_t>(id) + by);
  };
  const std::size_t first_part = parts_.size();
  const std::size_t first_path = paths_.size();
  const std::size_t first_object = objects_.size();
  parts_.insert(parts_.end(), other.parts_.begin(), other.parts_.end());
  const bool has_own = !other.own_.scene.curves.empty() || !other.own_.scene.surfaces.empty();
  const std::optional<PartId> own = has_own ? std::optional{add_part(other.own_)} : std::nullopt;
  for (const Path& path : other.paths_)
    paths_.push_back({path.contours, path.part ? shifted(*path.part, first_part) : own});
  const auto shift = [&](std::optional<ObjectId>& id) {
    if (id) id = shifted(*id, first_object);
  };
  std::vector<std::vector<Shape>> shapes;
  for (Object object : other.objects_) {
    shift(object.parent);
    shift(object.layer);
    if (!object.parent && !object.is_template) object.parent = top;
    if (object.part) object.part = shifted(*object.part, first_part);
    if (object.mask) object.mask->stencil = shifted(object.mask->stencil, first_object);
    shapes.push_back(std::exchange(object.shapes, {}));
    add_object(std::move(object));
  }
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    for (Shape& shape : shapes[i]) {
      shape.path = shifted(shape.path, first_path);
      shift(shape.layer);
      Paint paint = *shape.paint;
      for (Brush* brush : {paint.fill ? &*paint.fill : nullptr, paint.stroke ? &paint.stroke->brush : nullptr}) {
        auto* pattern = brush != nullptr ? std::get_if<Pattern>(&brush->texture) : nullptr;
        if (pattern == nullptr) continue;
        pattern->tile = shifted(pattern->tile, first_object);
        shape.paint = std::make_shared<const Paint>(paint);
      }
    }
    objects_[first_object + i].shapes = std::move(shapes[i]);
  }
  if (own && other.paths_.empty()) add_object({.parent = top, .part = own});
  return top;
}

void Model::remove(ObjectId object) {
  const std::optional<ObjectId> parent = this->object(object).parent;
  std::erase(parent ? children_[index_of(*parent)] : roots_, object);
  for (std::vector<ObjectId> open{object}; !open.empty();) {
    const ObjectId next = open.back();
    open.pop_back();
    const std::vector<ObjectId> below = std::exchange(children_[index_of(next)], {});
    open.insert(open.end(), below.begin(), below.end());
    change(next) = {.visible = false, .is_template = true};
  }
}

void Model::renumber_curves(const std::function<std::uint32_t(std::uint32_t)>& number_of) {
  for (Path& path : paths_) {
    for (Contour& contour : path.part ? std::span<Contour>{} : path.contours)
      std::ranges::transform(contour.curves, contour.curves.begin(), number_of);
    ++revision_;
  }
}

Object& Model::change(ObjectId id) {
  ++revision_;
  return objects_.at(index_of(id));
}

void Model::set_transform(ObjectId object, const glm::dmat4& transform) {
  check_transform(transform);
  change(object).transform = transform;
}

void Model::set_color(ObjectId object, std::optional<Color> color) {
  change(object).color = color;
}

void Model::set_opacity(ObjectId object, double opacity) {
  check_opacity(opacity);
  change(object).opacity = opacity;
}

void Model::set_line_width(ObjectId object, std::optional<double> width_px) {
  check_width(width_px);
  change(object).line_width_px = width_px;
}

void Model::set_visible(ObjectId object, bool visible) {
  change(object).visible = visible;
}

std::span<const ObjectId> Model::children(std::optional<ObjectId> parent) const {
  return parent ? children_.at(index_of(*parent)) : roots_;
}

std::optional<ObjectId> Model::find(std::string_view name) const {
  const auto found = std::ranges::find(objects_, name, &Object::name);
  return found != objects_.end() ? std::optional{static_cast<ObjectId>(found - objects_.begin())} : std::nullopt;
}

glm::dmat4 Model::placement(ObjectId id) const {
  const Object& own = object(id);
  return own.parent ? placement(*own.parent) * own.transform : own.transform;
}

}  // namespace greville
