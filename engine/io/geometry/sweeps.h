// Conics, and the surfaces that curves sweep out, as splines.
//
// Guarantee: they are exact, and have the original's parameters at their knots. Source: Piegl and Tiller, The NURBS
// Book, §7.3 (conic arcs) and §8.5 (revolutions).
#pragma once

#include <greville/surface.h>

#include <cstdint>

namespace greville::io {

/// The curve `center + f(t) · x + g(t) · y`, where f and g are cos and sin, cosh and sinh, or t² and t.
struct Conic {
  enum class Kind : std::uint8_t { ellipse, hyperbola, parabola } kind = Kind::ellipse;
  glm::dvec3 center{0};
  glm::dvec3 x{1, 0, 0};
  glm::dvec3 y{0, 1, 0};
};

/// In equal arcs of at most a quarter turn, so that a circle and a surface over the same angles keep the same pace.
/// Throws `BadEntity` for a range of many turns.
[[nodiscard]] Curve conic_spline(const Conic& conic, Interval range);

/// The number of control points in the spline of an ellipse over `range`.
[[nodiscard]] int conic_point_count(Interval range);

/// The parameter at which the spline of an ellipse over `range` reaches this angle.
[[nodiscard]] double parameter_of_angle(double angle, Interval range);

/// `origin + t · direction`.
[[nodiscard]] Curve line_spline(const glm::dvec3& origin, const glm::dvec3& direction, Interval range);

/// u is the angle about the axis, whose direction is a unit vector, and v the profile's parameter.
[[nodiscard]] Surface revolved(const Curve& profile, const glm::dvec3& origin, const glm::dvec3& direction,
                               Interval angles);

/// u is the profile's parameter, and v the multiple of the direction.
[[nodiscard]] Surface extruded(const Curve& profile, const glm::dvec3& direction, Interval lengths);

}  // namespace greville::io
