// What entities show beside the curves of the flat list. Everything here throws `std::invalid_argument` for a bad one.
#pragma once

#include "io/dxf/drawing.h"

namespace greville::io::dxf {

/// Curves in the coordinates of the entity's block.
struct Drawn {
  enum class Kind : std::uint8_t { lines, solid, erasure };

  Kind kind = Kind::lines;
  /// Each list is one contour.
  std::vector<std::vector<Curve>> contours = {};
};

/// Nothing for an entity of another type. Lines without end are cut to `extent`.
[[nodiscard]] std::optional<std::vector<Drawn>> figures_of(const Record& entity, const Drawing& drawing,
                                                           const Box& extent);

struct Widths {
  /// Where all its segments have one.
  std::optional<double> constant;
  /// Otherwise, the bands of those that have any.
  Drawn bands{Drawn::Kind::solid};
};

/// Of a polyline in a plane.
[[nodiscard]] Widths widths_of(Entity polyline);

/// Its lines or its gradient, if it is not solid. `placement` is that of its own plane, and `box` is in there.
[[nodiscard]] decltype(Brush::texture) texture_of(const Record& hatch, const glm::dmat4& placement, const Box& box,
                                                  double width_px);

/// From DXF's, where a gap is negative and a dot is 0. `offset` is for a stroke's `dash_offset`.
[[nodiscard]] std::vector<double> dashes_of(std::span<const double> elements, double scale, double& offset);

}  // namespace greville::io::dxf
