#include "io/geometry/sweeps.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numbers>

#include "io/common/reading.h"

namespace greville::io {
namespace {

int arc_count(Interval range) {
  const double quarters = std::ceil((range.end - range.start) / (std::numbers::pi / 2) - 1e-3);
  if (!(quarters <= 100)) throw BadEntity{"a range winds round its conic too often"};
  return static_cast<int>(std::max(1.0, quarters));
}

/// f, g and their derivatives.
std::array<double, 4> conic_factors(Conic::Kind kind, double t) {
  if (kind == Conic::Kind::parabola) return {t * t, t, 2 * t, 1};
  if (kind == Conic::Kind::hyperbola) return {std::cosh(t), std::sinh(t), std::sinh(t), std::cosh(t)};
  return {std::cos(t), std::sin(t), -std::sin(t), std::cos(t)};
}

double weight_of(const Curve& curve, std::size_t index) {
  return curve.rational() ? curve.weights()[index] : 1;
}

/// The surface whose control point (i, j) is made from point i of one curve and point j of the other.
template <class Combine>
Surface product(const Curve& u, const Curve& v, const Combine& combine) {
  std::vector<glm::dvec3> points;
  std::vector<double> weights;
  for (std::size_t i = 0; i < u.points().size(); ++i) {
    for (std::size_t j = 0; j < v.points().size(); ++j) {
      points.push_back(combine(u.points()[i], v.points()[j]));
      weights.push_back(weight_of(u, i) * weight_of(v, j));
    }
  }
  return {u.degree(), v.degree(), u.knots(), v.knots(), std::move(points), std::move(weights)};
}

}  // namespace

Curve conic_spline(const Conic& conic, Interval range) {
  const bool parabola = conic.kind == Conic::Kind::parabola;
  const bool hyperbola = conic.kind == Conic::Kind::hyperbola;
  const int arcs = parabola ? 1 : arc_count(range);
  const double half = (range.end - range.start) / arcs / 2;
  const double reach = parabola ? half : hyperbola ? std::tanh(half) : std::tan(half);
  const double weight = parabola ? 1 : hyperbola ? std::cosh(half) : std::cos(half);
  std::vector<double> knots{range.start};
  std::vector<glm::dvec3> points;
  std::vector<double> weights;
  for (int i = 0; i <= arcs; ++i) {
    const double t = std::lerp(range.start, range.end, static_cast<double>(i) / arcs);
    const auto [f, g, f_slope, g_slope] = conic_factors(conic.kind, t);
    const glm::dvec3 point = f * conic.x + g * conic.y + conic.center;
    knots.insert(knots.end(), i < arcs ? 2 : 3, t);
    points.push_back(point);
    weights.push_back(1);
    if (i == arcs) break;
    points.push_back(point + reach * (f_slope * conic.x + g_slope * conic.y));
    weights.push_back(weight);
  }
  return {2, std::move(knots), std::move(points), std::move(weights)};
}

int conic_point_count(Interval range) {
  return 2 * arc_count(range) + 1;
}

double parameter_of_angle(double angle, Interval range) {
  if (angle <= range.start || angle >= range.end) return angle;
  const double half = (range.end - range.start) / arc_count(range) / 2;
  const double middle = range.start + (2 * std::floor((angle - range.start) / half / 2) + 1) * half;
  return middle + half * std::tan((angle - middle) / 2) / std::tan(half / 2);
}

Curve line_spline(const glm::dvec3& origin, const glm::dvec3& direction, Interval range) {
  return {1,
          {range.start, range.start, range.end, range.end},
          {origin + range.start * direction, origin + range.end * direction}};
}

Surface revolved(const Curve& profile, const glm::dvec3& origin, const glm::dvec3& direction, Interval angles) {
  return product(conic_spline({}, angles), profile, [&](const glm::dvec3& turn, const glm::dvec3& point) {
    const glm::dvec3 center = origin + glm::dot(point - origin, direction) * direction;
    const glm::dvec3 radial = point - center;
    // A pole must be one point, not a ring of round-off.
    if (glm::length(radial) < 1e-13 * (glm::length(origin) + glm::length(point))) return center;
    return center + turn.x * radial + turn.y * glm::cross(direction, radial);
  });
}

Surface extruded(const Curve& profile, const glm::dvec3& direction, Interval lengths) {
  return product(profile, line_spline(glm::dvec3{0}, direction, lengths), std::plus{});
}

}  // namespace greville::io
