// What Open CASCADE made of a file, and the step from there to the scene.
#pragma once

#include <Message_ProgressRange.hxx>
#include <NCollection_DataMap.hxx>
#include <TopTools_ShapeMapHasher.hxx>
#include <TopoDS_Shape.hxx>
#include <unordered_map>

#include "io/common/reading.h"

namespace greville::io::cad {

struct Appearance {
  std::optional<Color> surface = std::nullopt;
  std::optional<Color> curve = std::nullopt;
  float opacity = 1;
  bool dashed = false;
  bool hidden = false;

  /// Takes on what the other has. Nothing shows again what is hidden.
  void cover_with(const Appearance& top) {
    if (top.surface || top.opacity < 1) opacity = top.opacity;
    if (top.curve || top.dashed) dashed = top.dashed;
    if (top.surface) surface = top.surface;
    if (top.curve) curve = top.curve;
    hidden |= top.hidden;
  }
};

/// Appearance for one copy of a part.
struct CopyAppearance {
  /// The placed shapes that the copy is, or lies within, each as its own parent holds it.
  std::vector<TopoDS_Shape> placements;
  /// What is painted there. Null for all of it.
  const TopoDS_TShape* part = nullptr;
  Appearance paint = {};
  /// Whether paint for all of it also replaces that of its bodies.
  bool covers_bodies = false;
};

// NOLINTNEXTLINE(bugprone-exception-escape): Open CASCADE 7's maps are copied where others would be moved.
struct Model {
  /// In millimetres.
  TopoDS_Shape shape;
  /// Of the parts of `shape`, which keeps them alive. A part without paint of its own has its parent's.
  std::unordered_map<const TopoDS_TShape*, Appearance> paints = {};
  std::vector<CopyAppearance> copy_paints = {};
  /// Of products and bodies, and of their copies as their parents hold them.
  std::unordered_map<const TopoDS_TShape*, std::string> names = {};
  NCollection_DataMap<TopoDS_Shape, std::string, TopTools_ShapeMapHasher> copy_names = {};
};

/// Adds the model's faces and free edges, placed. Stops early once `progress` is cancelled.
void add_shapes(const Model& model, Reading& reading, const Message_ProgressRange& progress);

}  // namespace greville::io::cad
