// Boxes around the derivatives of one rational Bézier curve, by the rules that tile_kernel.cpp has for a patch.
#pragma once

#include <greville/scene.h>

#include <glm/ext/vector_double4.hpp>
#include <glm/geometric.hpp>

namespace greville::surface {

[[nodiscard]] inline Box operator-(const Box& a, const Box& b) {
  return {a.low - b.high, a.high - b.low};
}

[[nodiscard]] inline Box operator*(const Box& box, Interval factor) {
  const glm::dvec3 a = box.low * factor.start;
  const glm::dvec3 b = box.low * factor.end;
  const glm::dvec3 c = box.high * factor.start;
  const glm::dvec3 d = box.high * factor.end;
  return {glm::min(glm::min(a, b), glm::min(c, d)), glm::max(glm::max(a, b), glm::max(c, d))};
}

/// The largest size of each coordinate.
[[nodiscard]] inline glm::dvec3 reach_of(const Box& box) {
  return glm::max(-box.low, box.high);
}

struct DerivativeBoxes {
  Box first;
  Box second;
};

/// Takes (weight × position, weight), over a domain of length 1. The boxes are tightest where the positions are small.
[[nodiscard]] inline DerivativeBoxes enclose_derivatives(std::span<const glm::dvec4> row) {
  const double degree = static_cast<double>(row.size()) - 1;
  // Of the points, and of their first and second derivatives. A weight is in all of its box's coordinates.
  std::array<Box, 3> hulls;
  std::array<Box, 3> weights;
  const auto include = [&](int order, const glm::dvec4& point) {
    hulls[order].include(point);
    weights[order].include(glm::dvec3{point.w});
  };
  if (row.size() == 2) include(2, glm::dvec4{0});
  for (std::size_t i = 0; i < row.size(); ++i) {
    include(0, {glm::dvec3{row[i]} / row[i].w, row[i].w});
    if (i > 0) include(1, (row[i] - row[i - 1]) * degree);
    if (i > 1) include(2, (row[i] - 2.0 * row[i - 1] + row[i - 2]) * degree * (degree - 1));
  }
  const auto weight = [&](int order, double factor) {
    return Interval{weights[order].low.x * factor, weights[order].high.x * factor};
  };
  const Interval inverse{1 / weights[0].high.x, 1 / weights[0].low.x};
  const Box speed = (hulls[1] - hulls[0] * weight(1, 1)) * inverse;
  return {speed, (hulls[2] - speed * weight(1, 2) - hulls[0] * weight(2, 1)) * inverse};
}

}  // namespace greville::surface
