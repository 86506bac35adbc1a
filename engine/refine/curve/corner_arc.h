// The circular arc that rounds a corner of a polygon: it touches both edges, and takes half of the shorter one.
// Source: the idea is in Dahl (2019), §4.3.1.
#pragma once

#include <optional>

#include "spline/plane/vectors.h"

namespace greville {

struct CornerArc {
  glm::dvec2 before;
  glm::dvec2 corner;
  glm::dvec2 after;
  /// From the corner to where the arc touches each edge.
  double reach;
  double turn;

  /// Nothing where an arc would not show, or the polygon turns right round.
  [[nodiscard]] static std::optional<CornerArc> of(glm::dvec2 before, glm::dvec2 corner, glm::dvec2 after) {
    const double reach = std::min(glm::distance(before, corner), glm::distance(corner, after)) / 2;
    const double turn = turn_between(corner - before, after - corner);
    if (reach * std::abs(turn) < 1e-4 || std::abs(turn) > 3.1) return std::nullopt;
    return CornerArc{before, corner, after, reach, turn};
  }

  /// Positive for a turn to the left.
  [[nodiscard]] double radius() const { return reach / std::tan(turn / 2); }

  /// The shares of `before` and of `after` in the point at `t`, from 0 to 1, of the arc as a rational quadratic.
  [[nodiscard]] glm::dvec2 shares(double t) const {
    const double total = (1 - t) * (1 - t) + 2 * t * (1 - t) * std::cos(turn / 2) + t * t;
    return glm::dvec2{(1 - t) * (1 - t) / glm::distance(before, corner), t * t / glm::distance(corner, after)} *
           (reach / total);
  }

  [[nodiscard]] glm::dvec2 at(double t) const {
    const glm::dvec2 share = shares(t);
    return corner + (before - corner) * share.x + (after - corner) * share.y;
  }
};

}  // namespace greville
