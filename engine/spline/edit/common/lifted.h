// A spline in homogeneous coordinates, where the editing algorithms are linear.
#pragma once

#include <glm/ext/vector_double4.hpp>

#include "spline/piece.h"

namespace greville::edit {

/// Measures positions from an origin and weights in a unit, so that neither's magnitude costs digits.
struct Chart {
  WeightedPoint origin;
  /// Where all weights are equal, round-off must not make them differ.
  bool rational = true;

  [[nodiscard]] glm::dvec4 lift(const WeightedPoint& point) const {
    const double weight = rational ? point.weight / origin.weight : 1;
    return {(point.position - origin.position) * weight, weight};
  }
  [[nodiscard]] WeightedPoint lower(const glm::dvec4& point) const {
    if (!rational) return {origin.position + glm::dvec3{point}, origin.weight};
    return {origin.position + glm::dvec3{point} / point.w, point.w * origin.weight};
  }
};

struct Lifted {
  int degree = 0;
  std::vector<double> knots;
  std::vector<glm::dvec4> points;
};

/// Its origin is the first point, so a coordinate that all the points share is kept exactly.
[[nodiscard]] Chart chart_of(std::span<const WeightedPoint> points);
[[nodiscard]] Lifted lift(const Piece& piece, const Chart& chart);
[[nodiscard]] Piece lower(Lifted lifted, const Chart& chart);

/// Whether a spline can have these points: none is out of range, and no weight is zero or negative.
[[nodiscard]] bool are_usable(std::span<const WeightedPoint> points);

// These two take the points and knots from one end inwards: through reverse iterators, from the far end.
// The knots are the unclamped ones, and stay as they are.

/// Gives the points that the spline has when its outer knots move to the end of the domain.
template <class Points, class Knots>
void clamp_points(const Points& points, const Knots& knots, int degree) {
  for (int round = 1; round < degree; ++round) {
    for (int i = 0; i + round <= degree; ++i) {
      const double inner = knots[i + degree + 1];
      points[i] = points[i + 1] + (points[i] - points[i + 1]) * ((inner - knots[degree]) / (inner - knots[i + round]));
    }
  }
}

/// The inverse, which extrapolates.
template <class Points, class Knots>
void unclamp_points(const Points& points, const Knots& knots, int degree) {
  for (int round = degree - 1; round > 0; --round) {
    for (int i = degree - round; i >= 0; --i) {
      const double inner = knots[i + degree + 1];
      points[i] = points[i + 1] + (points[i] - points[i + 1]) * ((inner - knots[i + round]) / (inner - knots[degree]));
    }
  }
}

}  // namespace greville::edit
