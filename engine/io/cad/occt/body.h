// A solid, a shell or a single face, converted once however often it is placed.
#pragma once

#include "io/cad/occt/model.h"

namespace greville::io::cad {

[[nodiscard]] glm::dmat4 matrix_of(const TopLoc_Location& location);

/// The diagonal of a box around the shape.
[[nodiscard]] double size_of(const TopoDS_Shape& shape);

struct BodyFace {
  Surface surface;
  /// Whether ∂u × ∂v points into the body.
  bool reversed;
  TopoDS_Shape face;
  /// Null where the body is this face alone.
  TopoDS_Shape shell;
};

struct Body {
  std::vector<BodyFace> faces;
  /// Shared edges are numbered from 0 up to this.
  std::uint32_t edge_count = 0;
  /// Of the surfaces and their trim curves.
  std::size_t point_count = 0;
  /// The cause, for each face that could not be converted.
  std::vector<std::string> faults;
};

[[nodiscard]] Body body_of(const TopoDS_Shape& shape, const Message_ProgressRange& progress);

/// Throws `std::invalid_argument` or `Standard_Failure`.
[[nodiscard]] Curve curve_of_edge(const TopoDS_Shape& edge, double tolerance);

}  // namespace greville::io::cad
