#include <fmt/format.h>
#include <greville/curve.h>

#include <algorithm>
#include <utility>

#include "spline/checks.h"
#include "spline/knots.h"

namespace greville {

Curve::Curve(int degree, std::vector<double> knots, std::vector<glm::dvec3> points, std::vector<double> weights)
    : degree_(degree), knots_(std::move(knots)), points_(std::move(points)), weights_(std::move(weights)) {
  check_degree(degree_, points_.size());
  check_knots(degree_, knots_, points_.size());
  dimension_ = check_points(points_);
  check_weights(weights_, points_.size());
  normalize_weights(weights_);
}

void Curve::move_points(std::span<const glm::dvec3> points) {
  dimension_ = check_moved_points(points, points_.size());
  std::copy(points.begin(), points.end(), points_.begin());
}

Curve Curve::bezier(std::vector<glm::dvec3> points, std::vector<double> weights) {
  const int degree = static_cast<int>(points.size()) - 1;
  std::vector<double> knots(points.size(), 0.0);
  knots.resize(2 * points.size(), 1.0);
  return {degree, std::move(knots), std::move(points), std::move(weights)};
}

Curve Curve::periodic(int degree, const std::vector<double>& knots, std::vector<glm::dvec3> points,
                      std::vector<double> weights) {
  const int count = static_cast<int>(points.size());
  check_degree(degree, max_degree + 1);
  if (count < 2) throw InvalidSpline("a periodic curve needs at least 2 control points");
  if (knots.size() != points.size() + 1) {
    throw InvalidSpline(
        fmt::format("{} periodic control points need {} knots, but there are {}", count, count + 1, knots.size()));
  }
  check_weights(weights, points.size());

  // Gaps are copied, not offsets, so that a multiple knot at the seam stays exactly multiple.
  std::vector<double> unrolled(degree);
  unrolled.insert(unrolled.end(), knots.begin(), knots.end());
  const auto gap = [&](int i) { return knots[i + 1] - knots[i]; };
  for (int i = 0; i < degree; ++i) {
    unrolled[degree - 1 - i] = unrolled[degree - i] - gap(count - 1 - i % count);
    unrolled.push_back(unrolled.back() + gap(i % count));
    points.push_back(points[i]);
    if (!weights.empty()) weights.push_back(weights[i]);
  }
  return {degree, std::move(unrolled), std::move(points), std::move(weights)};
}

Curve Curve::function(int degree, std::vector<double> knots, const std::vector<double>& coefficients) {
  check_degree(degree, coefficients.size());
  check_knots(degree, knots, coefficients.size());
  std::vector<glm::dvec3> points;
  points.reserve(coefficients.size());
  for (std::size_t i = 0; i < coefficients.size(); ++i) {
    points.emplace_back(knot_average(std::span{knots}.subspan(i + 1, degree)), coefficients[i], 0);
  }
  Curve graph{degree, std::move(knots), std::move(points)};
  graph.dimension_ = 1;
  return graph;
}

Interval Curve::domain() const {
  return {knots_[degree_], knots_[points_.size()]};
}

}  // namespace greville
