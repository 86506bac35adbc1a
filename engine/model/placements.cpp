#include "model/placements.h"

#include <glm/ext/matrix_double3x3.hpp>
#include <glm/matrix.hpp>

#include "spline/construct/placed.h"

namespace greville {
namespace {

/// Up to this many splines, turned copies are bounded one by one.
constexpr std::size_t most_bounded_copies = 1000;

bool keeps_axes(const glm::dmat4& transform) {
  int zeros = 0;
  for (int column = 0; column < 3; ++column) {
    for (int row = 0; row < 3; ++row) zeros += std::abs(transform[column][row]) < 1e-14 ? 1 : 0;
  }
  return zeros >= 6;
}

/// Returns the number after the last of the edges.
std::uint32_t add_copy(const Scene& part, const ObjectState& state, std::uint32_t first_edge, Scene& scene) {
  const bool mirrors = glm::determinant(glm::dmat3{state.to_model}) < 0;
  for (const auto& [curve, color] : part.curves) {
    scene.curves.push_back({transformed(curve, state.to_model), state.color ? state.color : color});
  }
  std::uint32_t end = first_edge;
  for (const auto& [surface, color] : part.surfaces) {
    scene.surfaces.push_back(
        {placed_face(surface, state.to_model, mirrors, first_edge), state.color ? state.color : color});
    for (const TrimLoop& loop : surface.loops()) {
      for (const TrimCurve& trim : loop.curves) end = std::max(end, trim.edge ? first_edge + *trim.edge + 1 : 0);
    }
  }
  return end;
}

Box bounds_of(const Model& model, const Path& path) {
  const std::vector<SceneCurve>& curves = scene_of(model, path).curves;
  Box box;
  for (const Contour& contour : path.contours) {
    for (const std::uint32_t index : contour.curves) {
      if (index < curves.size()) include(box, bounds(curves[index].curve));
    }
  }
  return box;
}

Box bounds_of_paint(const Model& model, std::optional<ObjectId> id, const glm::dmat4& outer,
                    std::vector<std::optional<Box>>& paths, bool outer_is_template = false) {
  Box box;
  glm::dmat4 placement = outer;
  if (id) {
    const Object& object = model.object(*id);
    if (!object.visible || !is_on(model, object.layer)) return box;
    placement *= object.transform;
    for (const Shape& shape : object.shapes) {
      if (!is_on(model, shape.layer)) continue;
      std::optional<Box>& own = paths[index_of(shape.path)];
      if (!own) own = bounds_of(model, model.path(shape.path));
      Box placed = transformed(*own, placement * shape.transform);
      if (const std::optional<Stroke>& stroke = shape.paint->stroke; stroke && !stroke->in_pixels && !placed.empty()) {
        const glm::dvec3 reach =
            transformed(Box{{0, 0, 0}, {stroke->width, stroke->width, 0}}, placement * stroke->pen).size() / 2.0;
        placed = {placed.low - reach, placed.high + reach};
      }
      include(box, placed);
    }
  }
  const bool is_in_template = outer_is_template || (id && model.object(*id).is_template);
  for (const ObjectId child : model.children(id))
    include(box, bounds_of_paint(model, child, placement, paths, is_in_template));
  if (!id || !model.object(*id).mask || is_in_template) return box;
  const Box stencil = bounds_of_paint(model, model.object(*id).mask->stencil, placement, paths);
  box = {glm::max(box.low, stencil.low), glm::min(box.high, stencil.high)};
  return box.empty() || box.low.y > box.high.y || box.low.z > box.high.z ? Box{} : box;
}

}  // namespace

void find_states(const Model& model, std::vector<ObjectState>& states) {
  states.resize(model.objects().size());
  const ObjectState top;
  auto state = states.begin();
  for (const Object& object : model.objects()) {
    const ObjectState& parent = object.parent ? states[index_of(*object.parent)] : top;
    *state++ = {parent.to_model * object.transform, parent.color ? parent.color : object.color,
                parent.opacity * static_cast<float>(object.opacity),
                parent.line_width_px > 0 ? parent.line_width_px : static_cast<float>(object.line_width_px.value_or(0)),
                parent.shows && object.visible && !object.is_template && is_on(model, object.layer)};
  }
}

Box hull_of(const Scene& scene) {
  Box box;
  for (const SceneCurve& item : scene.curves) {
    for (const glm::dvec3& point : item.curve.points()) box.include(point);
  }
  for (const SceneSurface& item : scene.surfaces) {
    for (const glm::dvec3& point : item.surface.points()) box.include(point);
  }
  return box;
}

Box Model::bounds() const {
  std::vector<ObjectState> states;
  find_states(*this, states);
  std::size_t turned_count = 0;
  for (std::size_t i = 0; i < states.size(); ++i) {
    if (!states[i].shows || !objects_[i].part || keeps_axes(states[i].to_model)) continue;
    turned_count += part(*objects_[i].part).scene.surfaces.size() + part(*objects_[i].part).scene.curves.size();
  }
  std::vector<std::optional<Box>> of_paths(paths_.size());
  Box box = bounds_of_paint(*this, std::nullopt, glm::dmat4{1}, of_paths);
  if (box.empty()) box = greville::bounds(own_.scene);
  std::vector<std::optional<Box>> of_parts(parts_.size());
  for (std::size_t i = 0; i < states.size(); ++i) {
    if (!states[i].shows || !objects_[i].part) continue;
    const Scene& scene = part(*objects_[i].part).scene;
    if (turned_count <= most_bounded_copies && !keeps_axes(states[i].to_model)) {
      Scene copy;
      add_copy(scene, states[i], 0, copy);
      include(box, greville::bounds(copy));
      continue;
    }
    std::optional<Box>& own = of_parts[index_of(*objects_[i].part)];
    if (!own) own = greville::bounds(scene);
    include(box, transformed(*own, states[i].to_model));
  }
  return box;
}

Scene Model::flattened() const {
  std::vector<ObjectState> states;
  find_states(*this, states);
  Scene scene;
  std::uint32_t first_edge = add_copy(own_.scene, {}, 0, scene);
  scene.curves = own_.scene.curves;
  for (std::size_t i = 0; i < states.size(); ++i) {
    if (states[i].shows && objects_[i].part)
      first_edge = add_copy(part(*objects_[i].part).scene, states[i], first_edge, scene);
  }
  return scene;
}

}  // namespace greville
