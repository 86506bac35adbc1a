// The weights with which the `degree + 1` control points of one span enter a blossom, a point or a derivative.
//
// Guarantee: for arguments in the span, and for consecutive knots of a refinement, they are a convex combination.
// Source: the recurrence for discrete B-splines; Dahl (2019), §1.3.
#pragma once

#include <greville/curve.h>

#include <algorithm>
#include <array>
#include <span>

#include "spline/knots.h"

namespace greville {

using SpanWeights = std::array<double, max_degree + 1>;

/// Takes the weights of degree `level - 1` to those of degree `level`. `split(from, to)` divides a weight's support in
/// two: the length that it keeps, and the length that it passes on. Points before the first get no weight.
template <class Split>
inline void raise_level(const double* knots, int span, int level, double* weights, Split split) {
  double carried = 0;
  for (int i = 0; i < level; ++i) {
    const double from = knots[std::max(0, span - level + 1 + i)];
    const double to = knots[span + 1 + i];
    const auto [kept, passed] = split(from, to);
    const double share = weights[i] / (to - from);
    weights[i] = carried + kept * share;
    carried = passed * share;
  }
  weights[level] = carried;
}

/// For a blossom whose next argument is `t`.
[[nodiscard]] inline auto split_at(double t) {
  return [t](double from, double to) { return std::pair{to - t, t - from}; };
}

inline void blossom_weights(const double* knots, int span, std::span<const double> arguments, double* weights) {
  weights[0] = 1;
  int level = 0;
  for (const double t : arguments) raise_level(knots, span, ++level, weights, split_at(t));
}

/// The slopes are for a step of the span's own length, which keeps them near 1 on any knots.
inline void basis_weights(const double* knots, int degree, int span, double t, double* values, double* slopes) {
  values[0] = 1;
  for (int level = 1; level < degree; ++level) raise_level(knots, span, level, values, split_at(t));
  const double step = degree * (knots[span + 1] - knots[span]);
  // The last level's divisions serve the slopes too.
  slopes[0] = 0;
  raise_level(knots, span, degree, values, [&, i = 0](double from, double to) mutable {
    const double change = step * (values[i] / (to - from));
    slopes[i] -= change;
    slopes[++i] = change;
    return split_at(t)(from, to);
  });
}

/// The same for the span that holds `t`.
struct BasisValues {
  /// The first control point that has a weight.
  int first;
  /// Of the span.
  double length;
  SpanWeights values;
  SpanWeights slopes;

  BasisValues(std::span<const double> knots, int degree, double t)
      : first(span_after(knots, degree, t) - degree), length(knots[first + degree + 1] - knots[first + degree]) {
    basis_weights(knots.data(), degree, first + degree, t, values.data(), slopes.data());
  }
};

/// Row i, of `degree + 1` weights, gives Bézier point i of the part of the span over `range`.
inline void bezier_weights(const double* knots, int degree, int span, Interval range, double* rows) {
  SpanWeights arguments;
  std::fill_n(arguments.begin(), degree, range.start);
  for (int i = 0; i <= degree; ++i) {
    blossom_weights(knots, span, {arguments.data(), static_cast<std::size_t>(degree)}, rows + i * (degree + 1));
    if (i < degree) arguments[degree - 1 - i] = range.end;
  }
}

}  // namespace greville
