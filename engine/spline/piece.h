// The unchecked, reusable form of a spline that the algorithms work on.
//
// Guarantee: every new point is a convex combination of old ones, so errors do not grow with the degree or with
// uneven knots, and a coordinate that all the points share is kept exactly.
// Source: Dahl (2019), §1.1.3 (de Boor's algorithm) and §1.3 (Böhm's method).
#pragma once

#include <greville/curve.h>

#include <array>
#include <span>
#include <vector>

namespace greville {

struct WeightedPoint {
  glm::dvec3 position{0};
  double weight = 1;
};

/// The blossom step: the point at `t` between `a`, which has the knot `from`, and `b`, which has `to` in its place.
[[nodiscard]] inline WeightedPoint blend(const WeightedPoint& a, const WeightedPoint& b, double from, double to,
                                         double t) {
  const double share_a = (to - t) / (to - from) * a.weight;
  const double share_b = (t - from) / (to - from) * b.weight;
  const double weight = share_a + share_b;
  // Stepping from the nearer end keeps a tiny share from being lost beside a large one.
  const glm::dvec3 position = share_b <= share_a ? a.position + (b.position - a.position) * (share_b / weight)
                                                 : b.position + (a.position - b.position) * (share_a / weight);
  return {position, a.weight == b.weight ? a.weight : weight};
}

/// The point at `t` of the span that has these `degree + 1` points and `2 * degree` knots. Overwrites the points.
[[nodiscard]] WeightedPoint de_boor(std::span<WeightedPoint> points, std::span<const double> knots, double t);

/// Its vectors keep their memory from one assignment to the next.
struct Piece {
  int degree = 0;
  std::vector<double> knots;
  std::vector<WeightedPoint> points;

  [[nodiscard]] Interval domain() const { return {knots[degree], knots[points.size()]}; }

  /// Becomes the whole curve, as it is.
  void assign(const Curve& curve);
  /// Becomes the part of `curve` over `range`, clamped, with `origin` subtracted before any arithmetic.
  void assign(const Curve& curve, Interval range, const glm::dvec3& origin = glm::dvec3{0});
  /// Becomes the part of another piece over `range`, clamped.
  void assign(const Piece& other, Interval range);
  /// Becomes another piece with the ascending knots `added`, which lie in its domain. Takes O(degree) a knot.
  void assign_refined(const Piece& other, std::span<const double> added);

  /// With `function`, the positions' y are the coefficients of a spline function.
  [[nodiscard]] Curve to_curve(bool function) const;
};

/// Takes the Bézier points of a span to those of its first half, and puts those of its second half in `second`.
void halve_bezier(std::span<WeightedPoint> first, std::span<WeightedPoint> second);

/// Of a clamped piece with one span. Each runs from 0 to 1, so that halving never runs out of parameters.
[[nodiscard]] std::array<Piece, 2> halves(const Piece& segment);

}  // namespace greville
