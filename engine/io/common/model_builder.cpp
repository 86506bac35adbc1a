#include "io/common/model_builder.h"

#include <glm/matrix.hpp>
#include <utility>

#include "model/placements.h"
#include "spline/construct/placed.h"

namespace greville::io {
namespace {

/// One that flattens, or is out of range, could not be undone, so it stays in the splines.
bool can_be_undone(const glm::dmat4& transform) {
  const double stretch = most_stretch(transform);
  return stretch > 1e-9 && stretch < 1e9 &&
         std::abs(glm::determinant(transform)) > 1e-6 * stretch * stretch * stretch &&
         glm::length(transform[3]) < max_coordinate / 1e12;
}

}  // namespace

ObjectId ModelBuilder::add(Object object, std::optional<Key> key) {
  const auto id = static_cast<ObjectId>(objects_.size());
  if (!object.is_template) (object.parent ? objects_[index_of(*object.parent)].last_child : last_root_) = id;
  objects_.push_back({std::move(object), key});
  return id;
}

ObjectId ModelBuilder::add_child(Object object) {
  object.parent = current;
  return add(std::move(object));
}

PartId ModelBuilder::add_part(Part part) {
  parts_.push_back(std::move(part));
  return static_cast<PartId>(parts_.size() - 1);
}

PathId ModelBuilder::add_path(Path path) {
  paths_.push_back(std::move(path));
  return static_cast<PathId>(paths_.size() - 1);
}

Contour ModelBuilder::add_extras(std::vector<Curve> curves, bool closed) {
  if (!extras_) extras_ = add_part({"paint"});
  std::vector<SceneCurve>& all = parts_[index_of(*extras_)].scene.curves;
  Contour contour{{}, closed};
  for (Curve& curve : curves) {
    contour.curves.push_back(static_cast<std::uint32_t>(all.size()));
    all.push_back({std::move(curve)});
  }
  return contour;
}

void ModelBuilder::add_shape(Shape shape) {
  std::optional<ObjectId> holder = current ? objects_[index_of(*current)].last_child : last_root_;
  if (!holder && current) {
    holder = current;
  } else if (!holder || !objects_[index_of(*holder)].is_run) {
    holder = add_child({});
    objects_.back().is_run = true;
  }
  object(*holder).shapes.push_back(std::move(shape));
  ++shape_count_;
}

void ModelBuilder::share_out(Scene flat, const std::string& name) {
  std::optional<ObjectId> rest;
  std::map<ObjectId, Part> owned;
  const auto part_of = [&](std::optional<ObjectId> owner) -> Part& {
    if (!owner && !rest) rest = add({name});
    return owned[owner ? *owner : rest.value_or(ObjectId{})];
  };
  for (std::size_t i = 0; i < flat.curves.size(); ++i)
    part_of(curve_owners_[i]).scene.curves.push_back(std::move(flat.curves[i]));
  for (std::size_t i = 0; i < flat.surfaces.size(); ++i) {
    Part& part = part_of(surface_owners_[i].first);
    part.scene.surfaces.push_back(std::move(flat.surfaces[i]));
    part.opacities.push_back(surface_owners_[i].second);
  }
  std::vector<glm::dmat4> placements;
  for (Node& node : objects_) {
    const glm::dmat4 outer = node.object.parent ? placements[index_of(*node.object.parent)] : glm::dmat4{1};
    if (node.key && !can_be_undone(outer * node.object.transform))
      std::tie(node.object.transform, node.key) = std::pair{glm::dmat4{1}, std::nullopt};
    if (node.object.parent && node.key && node.object.transform == glm::dmat4{1} &&
        !objects_[index_of(*node.object.parent)].key)
      node.key.reset();
    placements.push_back(outer * node.object.transform);
  }
  std::map<Key, PartId> shared;
  for (auto& [id, part] : owned) {
    const Node& node = objects_[index_of(id)];
    const auto known = node.key ? shared.find(*node.key) : shared.end();
    if (known != shared.end() && std::ranges::equal(parts_[index_of(known->second)].scene.curves, part.scene.curves, {},
                                                    &SceneCurve::color, &SceneCurve::color)) {
      object(id).part = known->second;
      continue;
    }
    if (const glm::dmat4 back = glm::inverse(placements[index_of(id)]); back != glm::dmat4{1}) {
      const glm::dmat4 affine{glm::dmat4x3{back}};
      for (SceneCurve& item : part.scene.curves) item.curve = transformed(item.curve, affine);
      for (SceneSurface& item : part.scene.surfaces)
        item.surface = placed_face(item.surface, affine, glm::determinant(back) < 0, 0);
    }
    part.name = node.object.name;
    if (node.key) shared[*node.key] = static_cast<PartId>(parts_.size());
    const ObjectId holder = node.object.part ? add({.name = part.name, .parent = id}) : id;
    object(holder).part = add_part(std::move(part));
  }
}

Model ModelBuilder::finish(Scene flat, const std::string& name, bool painted, std::size_t& refused) {
  if (painted) {
    // What no shape has is not to show as a thin line either.
    Contour all;
    for (std::uint32_t curve = 0; curve < flat.curves.size(); ++curve) all.curves.push_back(curve);
    add_path({{std::move(all)}});
  } else {
    share_out(std::exchange(flat, {}), name);
  }
  Model model{Part{.scene = std::move(flat)}};
  model.meters_per_unit = meters_per_unit;
  model.page = page;
  for (Part& part : parts_) model.add_part(std::move(part));
  for (Path& path : paths_) model.add_path(std::move(path));
  std::vector<std::vector<Shape>> shapes;
  for (Node& node : objects_) {
    shapes.push_back(std::exchange(node.object.shapes, {}));
    model.add_object(std::move(node.object));
  }
  for (std::size_t i = 0; i < shapes.size(); ++i) {
    for (Shape& shape : shapes[i]) {
      try {
        model.add_shape(static_cast<ObjectId>(i), std::move(shape));
      } catch (const std::invalid_argument&) {
        ++refused;
      }
    }
  }
  return model;
}

}  // namespace greville::io
