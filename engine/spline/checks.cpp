#include "spline/checks.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

namespace greville {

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

int check_points(std::span<const glm::dvec3> points) {
  // Animation checks every point in every frame. The sum is above each term, or not a number.
  glm::dvec3 sum{0};
  for (const glm::dvec3& point : points) sum += glm::dvec3{std::abs(point.x), std::abs(point.y), std::abs(point.z)};
  for (std::size_t i = 0; !(sum.x + sum.y + sum.z <= max_coordinate) && i < points.size(); ++i) {
    for (const double coordinate : {points[i].x, points[i].y, points[i].z}) {
      if (!std::isfinite(coordinate)) throw InvalidSpline(fmt::format("control point {} is not finite", i));
      if (std::abs(coordinate) > max_coordinate) {
        throw InvalidSpline(fmt::format("control point {} is beyond the limit of {}", i, max_coordinate));
      }
    }
  }
  return sum.z == 0 ? 2 : 3;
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

void normalize_weights(std::vector<double>& weights) {
  for (double& weight : weights) weight = std::abs(weight);
  if (std::adjacent_find(weights.begin(), weights.end(), std::not_equal_to{}) == weights.end()) weights.clear();
}

int check_moved_points(std::span<const glm::dvec3> points, std::size_t point_count) {
  if (points.size() != point_count) {
    throw InvalidSpline(fmt::format("there are {} positions for {} control points", points.size(), point_count));
  }
  return check_points(points);
}

double into_domain(Interval domain, double t) {
  const auto [start, end] = domain;
  const double round_off = 4 * std::numeric_limits<double>::epsilon() * std::max(std::abs(start), std::abs(end));
  if (!(t >= start - round_off && t <= end + round_off)) {
    throw InvalidSpline(fmt::format("the parameter {} lies outside the domain [{}, {}]", t, start, end));
  }
  return std::clamp(t, start, end);
}

std::vector<double> ascending_in_domain(Interval domain, std::span<const double> knots) {
  for (const double knot : knots) {
    if (!(knot >= domain.start && knot <= domain.end)) {
      throw InvalidSpline(fmt::format("the knot {} lies outside the domain [{}, {}]", knot, domain.start, domain.end));
    }
  }
  std::vector<double> ascending(knots.begin(), knots.end());
  std::sort(ascending.begin(), ascending.end());
  return ascending;
}

}  // namespace greville
