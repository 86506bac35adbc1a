// Look-ups in a full knot vector. Span i is [knots[i], knots[i + 1]].
#pragma once

#include <greville/curve.h>

#include <algorithm>
#include <cmath>
#include <span>

namespace greville {

/// The span of the domain that holds `t` and has length. At a knot, the one that ends there.
[[nodiscard]] inline int span_before(std::span<const double> knots, int degree, double t) {
  const auto start = knots.begin() + degree;
  const auto end = knots.end() - degree - 1;
  const auto found = t > *start ? std::lower_bound(start, end, t) : std::upper_bound(start, end, *start);
  return static_cast<int>(found - knots.begin()) - 1;
}

/// The span of the domain that holds `t` and has length. At a knot, the one that starts there.
[[nodiscard]] inline int span_after(std::span<const double> knots, int degree, double t) {
  const auto end = knots.end() - degree - 1;
  if (t >= *end) return span_before(knots, degree, *end);
  return static_cast<int>(std::upper_bound(knots.begin() + degree + 1, end, t) - knots.begin()) - 1;
}

[[nodiscard]] inline int multiplicity(std::span<const double> knots, double knot) {
  const auto [first, last] = std::equal_range(knots.begin(), knots.end(), knot);
  return static_cast<int>(last - first);
}

/// A parameter line is never this short beside its own values, so that its points stay distinct.
[[nodiscard]] inline bool can_halve(Interval range) {
  return range.end - range.start > 0x1p-46 * std::max({std::abs(range.start), std::abs(range.end), 1e-250});
}

/// The domain, split at each knot of at least this multiplicity.
[[nodiscard]] inline std::vector<Interval> ranges_between(std::span<const double> knots, int degree,
                                                          int least_multiplicity) {
  std::vector<Interval> ranges;
  for (std::size_t i = degree; i + degree + 1 < knots.size(); ++i) {
    if (knots[i] == knots[i + 1]) continue;
    if (ranges.empty() || knots[i + 1 - least_multiplicity] == knots[i]) ranges.push_back({knots[i], knots[i]});
    ranges.back().end = knots[i + 1];
  }
  return ranges;
}

[[nodiscard]] inline std::vector<Interval> ranges_between(const Curve& curve, int least_multiplicity) {
  return ranges_between(curve.knots(), curve.degree(), least_multiplicity);
}

/// The Greville abscissa of the control point that has these knots. Exact where they are all equal.
[[nodiscard]] inline double knot_average(std::span<const double> knots) {
  double sum = 0;
  for (const double knot : knots) sum += knot - knots.front();
  return knots.front() + sum / static_cast<double>(knots.size());
}

}  // namespace greville
