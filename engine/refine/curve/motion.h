// How what was refined for one view shows in another.
#pragma once

#include <greville/view.h>

#include <glm/ext/matrix_double4x4.hpp>
#include <optional>

#include "refine/common/frustum.h"

namespace greville {

/// A pan, zoom and turn of the screen, which is all that happens between orthographic views along one line.
struct Motion {
  /// Takes (x, y, depth, 1) from the first screen to the second.
  glm::dmat4 matrix{1};
  double scale = 1;
  /// How far the matrix may put a point from its place, for each pixel of its depth.
  double tilt = 0;
  bool still = true;

  /// Nothing where the second view shows what the first could not.
  [[nodiscard]] static std::optional<Motion> between(const View& from, const View& to);

  /// Whether `from` saw all that `to` sees.
  [[nodiscard]] bool stays_inside(const Frustum& from, const Frustum& to) const;
  /// Whether `from` saw all that `to` sees of the box.
  [[nodiscard]] bool stays_inside(const Frustum& from, const Frustum& to, const Box& box) const;
  /// The error that moving adds to the vertices that `from` gave of what is in the box.
  [[nodiscard]] double error_px(const View& view, const Frustum& from, const Box& box) const;
};

}  // namespace greville
