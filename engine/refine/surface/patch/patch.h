// A rectangle of a surface as a small clamped net of its own, in units in which its numbers are near 1.
#pragma once

#include <greville/scene.h>

#include <algorithm>
#include <glm/ext/vector_double4.hpp>
#include <glm/ext/vector_int2.hpp>

#include "spline/knots.h"

namespace greville::surface {

/// In u and in v. An index into one is called an axis.
using Ranges = std::array<Interval, 2>;

/// The sides of a rectangle. Side `2 * axis + end` is where that axis is at its start (0) or end (1).
inline constexpr int side_count = 4;

[[nodiscard]] inline double end_of(Interval range, int end) {
  return end == 0 ? range.start : range.end;
}

struct Axis {
  int degree = 0;
  std::vector<double> knots;

  [[nodiscard]] int size() const { return static_cast<int>(knots.size()) - degree - 1; }
  [[nodiscard]] int span_count() const;
  [[nodiscard]] Interval domain() const { return {knots.front(), knots.back()}; }
};

struct SurfacePoint {
  glm::dvec3 position;
  glm::dvec3 normal;
};

struct Patch {
  std::array<Axis, 2> axes;
  /// A point of the patch stands for `origin + unit * point` in the model.
  glm::dvec3 origin{0};
  double unit = 1;
  bool rational = false;
  /// For each axis, the largest ratio of two weights in one row.
  glm::dvec2 weight_ratios{1};
  /// (weight × position, weight), with v running fastest.
  std::vector<glm::dvec4> points;

  /// The ranges hold no break.
  void assign(const Surface& surface, const Ranges& ranges);

  /// Point `along` of the row that runs along `axis` and is number `across`.
  [[nodiscard]] const glm::dvec4& point(int axis, int along, int across) const {
    return axis == 0 ? points[along * axes[1].size() + across] : points[across * axes[1].size() + along];
  }
  [[nodiscard]] glm::dvec3 position(int axis, int along, int across) const {
    const glm::dvec4& homogeneous = point(axis, along, across);
    return rational ? glm::dvec3{homogeneous} / homogeneous.w : glm::dvec3{homogeneous};
  }
  /// In the model. Where the derivatives give no normal, it is the limit from inside.
  [[nodiscard]] SurfacePoint at(glm::dvec2 uv) const;
};

/// ∂u × ∂v is taken for round-off where its square is below this, beside the fourth power of the longer of the two.
inline constexpr double least_squared_area = 1e-20;

}  // namespace greville::surface
