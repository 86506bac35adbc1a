#include "io/cad/occt/painter.h"

#include <algorithm>

namespace greville::io::cad {

Painter::Painter(const Model& model) : model_(model) {
  std::vector<const CopyAppearance*> copies;
  copies.reserve(model.copy_paints.size());
  for (const CopyAppearance& copy : model.copy_paints) copies.push_back(&copy);
  // The more closely a paint names its copy, the later it goes on.
  std::ranges::stable_sort(copies, {}, [](const CopyAppearance* copy) { return copy->placements.size(); });
  for (const CopyAppearance* copy : copies) {
    for (const TopoDS_Shape& placement : copy->placements) {
      if (!by_placement_.IsBound(placement)) by_placement_.Bind(placement, {});
      by_placement_.ChangeFind(placement).push_back(copy);
    }
  }
}

Coat Painter::coat_of(std::span<const TopoDS_Shape> path, Coat parents) const {
  const auto is_on_path = [&](const TopoDS_Shape& placement) {
    return std::ranges::any_of(path, [&](const TopoDS_Shape& step) { return step.IsSame(placement); });
  };
  Coat coat = std::move(parents);
  Appearance whole;
  if (const std::vector<const CopyAppearance*>* copies = by_placement_.Seek(path.back())) {
    for (const CopyAppearance* copy : *copies) {
      if (!std::ranges::all_of(copy->placements, is_on_path)) continue;
      if (copy->part != nullptr) {
        coat.for_parts.push_back(copy);
        continue;
      }
      whole.cover_with(copy->paint);
      if (copy->covers_bodies) coat.over_bodies.cover_with(copy->paint);
    }
  }
  coat.paint = paint_of(path.back(), coat, coat.paint);
  coat.paint.cover_with(whole);
  return coat;
}

Appearance Painter::paint_of(const TopoDS_Shape& part, const Coat& coat, Appearance parents) const {
  if (const auto own = model_.paints.find(part.TShape().get()); own != model_.paints.end()) {
    parents.cover_with(own->second);
    if (part.ShapeType() != TopAbs_FACE) parents.cover_with(coat.over_bodies);
  }
  for (const CopyAppearance* copy : coat.for_parts) {
    if (copy->part == part.TShape().get()) parents.cover_with(copy->paint);
  }
  return parents;
}

}  // namespace greville::io::cad
