// Points and derivatives of a curve.
// Source: Dahl (2019), §1.1.3; for rational derivatives, Leibniz's rule on weight × position.
#include <fmt/format.h>
#include <greville/curve.h>

#include <algorithm>
#include <glm/ext/vector_double4.hpp>

#include "spline/checks.h"
#include "spline/knots.h"
#include "spline/piece.h"

namespace greville {
namespace {

std::vector<WeightedPoint> points_of_span(const Curve& curve, int span) {
  std::vector<WeightedPoint> points;
  points.reserve(curve.degree() + 1);
  for (int i = span - curve.degree(); i <= span; ++i) {
    points.push_back({curve.points()[i], curve.rational() ? curve.weights()[i] : 1.0});
  }
  return points;
}

glm::dvec4 polynomial_at(std::vector<glm::dvec4> coefficients, std::span<const double> knots, double t) {
  const std::size_t degree = coefficients.size() - 1;
  for (std::size_t round = 0; round < degree; ++round) {
    for (std::size_t i = 0; i + round < degree; ++i) {
      const double share = (t - knots[i + round]) / (knots[i + degree] - knots[i + round]);
      coefficients[i] += (coefficients[i + 1] - coefficients[i]) * share;
    }
  }
  return coefficients.front();
}

/// Derivatives 0 to `order` of (weight × position, weight) on one span.
std::vector<glm::dvec4> homogeneous_derivatives(std::vector<glm::dvec4> coefficients, std::span<const double> knots,
                                                double t, int order) {
  std::vector<glm::dvec4> derivatives(order + 1, glm::dvec4{0});
  for (int k = 0; k <= order && !coefficients.empty(); ++k) {
    derivatives[k] = polynomial_at(coefficients, knots, t);
    const std::size_t degree = coefficients.size() - 1;
    for (std::size_t i = 0; i < degree; ++i) {
      coefficients[i] =
          (coefficients[i + 1] - coefficients[i]) * (static_cast<double>(degree) / (knots[i + degree] - knots[i]));
    }
    coefficients.pop_back();
    knots = knots.subspan(1);
  }
  return derivatives;
}

}  // namespace

glm::dvec3 evaluate(const Curve& curve, double t) {
  t = into_domain(curve.domain(), t);
  const int span = span_after(curve.knots(), curve.degree(), t);
  std::vector<WeightedPoint> points = points_of_span(curve, span);
  return de_boor(points, std::span{curve.knots()}.subspan(span - curve.degree() + 1), t).position;
}

glm::dvec3 derivative(const Curve& curve, double t, int order) {
  if (order < 0) throw InvalidSpline(fmt::format("the order of a derivative cannot be {}", order));
  const glm::dvec3 point = evaluate(curve, t);
  if (order == 0) return point;
  t = into_domain(curve.domain(), t);
  const int span = span_after(curve.knots(), curve.degree(), t);

  // Measured from the point itself, so that a far origin costs no digits.
  std::vector<glm::dvec4> coefficients;
  for (const auto& [position, weight] : points_of_span(curve, span)) {
    coefficients.emplace_back((position - point) * weight, weight);
  }
  const std::vector<glm::dvec4> homogeneous =
      homogeneous_derivatives(coefficients, std::span{curve.knots()}.subspan(span - curve.degree() + 1), t, order);

  std::vector<glm::dvec3> derivatives(order + 1, glm::dvec3{0});
  for (int k = 1; k <= order; ++k) {
    glm::dvec3 sum{homogeneous[k]};
    double binomial = 1;
    for (int i = 1; i < k; ++i) {
      binomial = binomial * (k - i + 1) / i;
      sum -= binomial * homogeneous[i].w * derivatives[k - i];
    }
    derivatives[k] = sum / homogeneous[0].w;
  }
  return derivatives[order];
}

}  // namespace greville
