// Cubic splines through given points, as CAD programs make them from fit points.
#pragma once

#include <greville/curve.h>

#include <optional>
#include <vector>

namespace greville {

/// Knots are spaced by chord length. An end leaves along its tangent at unit speed, or without one has no curvature.
/// Throws `InvalidSpline` with fewer than two distinct points.
[[nodiscard]] Curve interpolate_open(std::vector<glm::dvec3> points, const std::optional<glm::dvec3>& start_tangent,
                                     const std::optional<glm::dvec3>& end_tangent);

/// Returns smoothly to the first point, which may or may not be given again as the last.
[[nodiscard]] Curve interpolate_closed(std::vector<glm::dvec3> points);

}  // namespace greville
