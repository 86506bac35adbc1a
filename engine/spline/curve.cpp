#include <fmt/core.h>
#include <greville/curve.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "spline/knots.h"

namespace greville {
namespace {

void check_degree(int degree, std::size_t point_count) {
  if (degree < 1 || degree > max_degree) {
    throw InvalidSpline(fmt::format("the degree is {}, and must be from 1 to {}", degree, max_degree));
  }
  if (point_count <= static_cast<std::size_t>(degree)) {
    throw InvalidSpline(
        fmt::format("degree {} needs at least {} control points, but there are {}", degree, degree + 1, point_count));
  }
}

void check_knots(int degree, const std::vector<double>& knots, std::size_t point_count) {
  const std::size_t order = degree + 1;
  if (knots.size() != point_count + order) {
    throw InvalidSpline(fmt::format("{} control points of degree {} need {} knots, but there are {}", point_count,
                                    degree, point_count + order, knots.size()));
  }
  for (std::size_t i = 0; i < knots.size(); ++i) {
    if (!std::isfinite(knots[i])) throw InvalidSpline(fmt::format("knot {} is not finite", i));
    if (std::abs(knots[i]) > max_coordinate) {
      throw InvalidSpline(fmt::format("knot {} is beyond the limit of {}", i, max_coordinate));
    }
    if (i > 0 && knots[i] < knots[i - 1]) {
      throw InvalidSpline(
          fmt::format("knots must not decrease, but knot {} is {} after {}", i, knots[i], knots[i - 1]));
    }
  }
  if (knots[degree] == knots[point_count]) {
    throw InvalidSpline(
        fmt::format("the domain is empty: knots {} to {} are all {}", degree, point_count, knots[degree]));
  }
  if (knots[point_count] - knots[degree] < 1 / max_coordinate) {
    throw InvalidSpline(fmt::format("the domain is shorter than the limit of {}", 1 / max_coordinate));
  }
  for (std::size_t i = order; i < knots.size(); ++i) {
    if (knots[i] == knots[i - order]) {
      throw InvalidSpline(fmt::format("the multiplicity of knot {} is above degree + 1 = {}", knots[i], order));
    }
  }
}

void check_points(const std::vector<glm::dvec3>& points) {
  for (std::size_t i = 0; i < points.size(); ++i) {
    for (const double coordinate : {points[i].x, points[i].y, points[i].z}) {
      if (!std::isfinite(coordinate)) throw InvalidSpline(fmt::format("control point {} is not finite", i));
      if (std::abs(coordinate) > max_coordinate) {
        throw InvalidSpline(fmt::format("control point {} is beyond the limit of {}", i, max_coordinate));
      }
    }
  }
}

void check_weights(const std::vector<double>& weights, std::size_t point_count) {
  if (weights.empty()) return;
  if (weights.size() != point_count) {
    throw InvalidSpline(fmt::format("there are {} weights for {} control points", weights.size(), point_count));
  }
  for (std::size_t i = 0; i < weights.size(); ++i) {
    if (!std::isfinite(weights[i])) throw InvalidSpline(fmt::format("weight {} is not finite", i));
    if (weights[i] == 0) throw InvalidSpline(fmt::format("weight {} is zero", i));
    if ((weights[i] < 0) != (weights[0] < 0)) {
      throw InvalidSpline(
          fmt::format("the weights have mixed signs: weight 0 is {}, weight {} is {}", weights[0], i, weights[i]));
    }
  }
  const auto [least, most] = std::minmax_element(weights.begin(), weights.end());
  if (std::max(*most / *least, *least / *most) > max_weight_ratio) {
    throw InvalidSpline(fmt::format("the weights {} and {} differ by more than the limit of {} times", *least, *most,
                                    max_weight_ratio));
  }
}

}  // namespace

Curve::Curve(int degree, std::vector<double> knots, std::vector<glm::dvec3> points, std::vector<double> weights)
    : degree_(degree), knots_(std::move(knots)), points_(std::move(points)), weights_(std::move(weights)) {
  check_degree(degree_, points_.size());
  check_knots(degree_, knots_, points_.size());
  check_points(points_);
  check_weights(weights_, points_.size());
  for (double& weight : weights_) weight = std::abs(weight);
  if (std::adjacent_find(weights_.begin(), weights_.end(), std::not_equal_to{}) == weights_.end()) weights_.clear();
  if (std::any_of(points_.begin(), points_.end(), [](const glm::dvec3& point) { return point.z != 0; })) dimension_ = 3;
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
