// The weights with which the `degree + 1` control points of one span enter a blossom, a point or a derivative.
//
// Guarantee: for arguments in the span, and for consecutive knots of a refinement, they are a convex combination.
// Source: the recurrence for discrete B-splines; Dahl (2019), §1.3.
#pragma once

#include <greville/curve.h>

#include <array>
#include <span>

namespace greville {

using SpanWeights = std::array<double, max_degree + 1>;

/// Takes the weights of degree `level - 1` to those of degree `level`, with `t` as the blossom's next argument.
inline void raise_level(const double* knots, int span, int level, double t, double* weights) {
  double carried = 0;
  for (int i = 0; i < level; ++i) {
    const double from = knots[span - level + 1 + i];
    const double to = knots[span + 1 + i];
    const double share = weights[i] / (to - from);
    weights[i] = carried + (to - t) * share;
    carried = (t - from) * share;
  }
  weights[level] = carried;
}

inline void blossom_weights(const double* knots, int span, std::span<const double> arguments, double* weights) {
  weights[0] = 1;
  int level = 0;
  for (const double t : arguments) raise_level(knots, span, ++level, t, weights);
}

/// The slopes are for a step of the span's own length, which keeps them near 1 on any knots.
inline void basis_weights(const double* knots, int degree, int span, double t, double* values, double* slopes) {
  values[0] = 1;
  for (int level = 1; level < degree; ++level) raise_level(knots, span, level, t, values);
  const double step = degree * (knots[span + 1] - knots[span]);
  double carried_value = 0;
  double carried_slope = 0;
  for (int i = 0; i < degree; ++i) {
    const double from = knots[span - degree + 1 + i];
    const double to = knots[span + 1 + i];
    const double share = values[i] / (to - from);
    values[i] = carried_value + (to - t) * share;
    slopes[i] = carried_slope - step * share;
    carried_value = (t - from) * share;
    carried_slope = step * share;
  }
  values[degree] = carried_value;
  slopes[degree] = carried_slope;
}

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
