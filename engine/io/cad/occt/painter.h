// Works out the paint of each copy of each part, on the way down through an assembly.
#pragma once

#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>

#include "io/cad/occt/model.h"

namespace greville::io::cad {

/// What a shape hands down to its parts.
struct Coat {
  Appearance paint = {};
  /// It replaces the paint of anything larger than a face.
  Appearance over_bodies = {};
  /// Those for single parts of this copy.
  std::vector<const CopyAppearance*> for_parts = {};
};

class Painter {
 public:
  /// The model must outlive it.
  explicit Painter(const Model& model);

  /// Of the last shape of a path from the root, on which each is as its parent holds it.
  [[nodiscard]] Coat coat_of(std::span<const TopoDS_Shape> path, Coat parents) const;

  /// Of a shell or a face within a body that has this coat.
  [[nodiscard]] Appearance paint_of(const TopoDS_Shape& part, const Coat& coat, Appearance parents) const;

 private:
  const Model& model_;
  NCollection_DataMap<TopoDS_Shape, std::vector<const CopyAppearance*>, TopTools_ShapeMapHasher> by_placement_;
};

}  // namespace greville::io::cad
