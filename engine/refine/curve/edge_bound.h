// The proved bound on the edges of a refined control polygon, in plain double precision.
//
// Guarantee: an edge and the arc between its vertices' feet lie within the bound of each other, both ways, and the
// arcs cover the curve.
// Source: docs/fast-path.md has the proof.
#pragma once

#include <glm/ext/vector_double2.hpp>
#include <span>
#include <vector>

#include "refine/curve/sampler.h"

namespace greville {

/// Consecutive control points on screen, of a curve of degree 2 or more that has no corner.
/// Point i has the knots i to i + degree - 1.
struct PolygonWindow {
  int degree = 0;
  std::span<const double> knots;
  std::span<const WeightedPoint> points;
};

[[nodiscard]] inline PolygonWindow whole_polygon(const Piece& piece) {
  return {piece.degree, std::span{piece.knots}.subspan(1, piece.knots.size() - 2), piece.points};
}

class EdgeBounds {
 public:
  /// Only an edge with `degree` points on either side in the window, or the polygon's clamped end, can be asked for.
  void prepare(const PolygonWindow& window);

  /// Of the edge from point `edge` to the next, in pixels. The sampler has the curve that the polygon refines.
  /// With `rounded`, it is of the outline from the middle of one corner's arc to the middle of the next.
  [[nodiscard]] double bound(const Sampler& sampler, int edge, bool rounded = false);

  /// (degree + 1) / 24 · h² · ‖f″‖, from the edge's widest knot interval h and the largest second derivative nearby:
  /// Dahl's Theorem 1.16 with the least constant that holds.
  [[nodiscard]] double second_derivative_bound(int edge) const;

 private:
  struct Foot {
    double t = 0;
    WeightedPoint sample;
  };

  [[nodiscard]] double width(double from, double to) const { return (to - from) / unit_; }
  [[nodiscard]] bool is_inner(int point) const;
  /// From the point to the middle of the arc that rounds it.
  [[nodiscard]] glm::dvec2 rounding_shift(int point) const;
  [[nodiscard]] glm::dvec3 slope(int edge) const;
  [[nodiscard]] Foot foot(const Sampler& sampler, int point) const;

  PolygonWindow window_;
  /// Of the parameter: a power of two near the window's length, so that derivatives neither overflow nor round anew.
  double unit_ = 1;
  /// The homogeneous control points of the second derivative.
  std::vector<glm::dvec3> bends_;
  /// Edges are asked for in a row, and each shares a foot with the one before.
  int last_point_ = -1;
  Foot last_foot_;
};

/// The index of the knot that starts the interval whose halving helps an edge most: a wide one, near the middle of the
/// edge's knots. Halving it again and again shrinks them all.
template <class Real>
[[nodiscard]] inline int interval_to_halve(const Real* knots, int degree, int edge) {
  int best = edge;
  Real best_score = 0;
  for (int i = 0; i < degree; ++i) {
    const Real score = (knots[edge + i + 1] - knots[edge + i]) * static_cast<Real>((i + 1) * (degree - i));
    best = score > best_score ? edge + i : best;
    best_score = score > best_score ? score : best_score;
  }
  return best;
}

}  // namespace greville
