// What makes a spline's data valid. Each of these throws `InvalidSpline`, naming the cause.
#pragma once

#include <greville/curve.h>

namespace greville {

void check_degree(int degree, std::size_t point_count);
void check_knots(int degree, const std::vector<double>& knots, std::size_t point_count);
/// These two return the points' dimension: 2 if no z differs from 0, or else 3.
int check_points(std::span<const glm::dvec3> points);
int check_moved_points(std::span<const glm::dvec3> points, std::size_t point_count);
void check_weights(const std::vector<double>& weights, std::size_t point_count);
/// Makes checked weights positive, and drops them if they are all equal.
void normalize_weights(std::vector<double>& weights);

/// A `t` that round-off has put just outside the domain counts as its end.
[[nodiscard]] double into_domain(Interval domain, double t);
[[nodiscard]] std::vector<double> ascending_in_domain(Interval domain, std::span<const double> knots);

}  // namespace greville
