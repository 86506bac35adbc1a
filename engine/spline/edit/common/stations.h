// A spline through given points that cannot swing out, at any degree and any spacing.
//
// With `degree` spans between two points, the `degree` control points that bear on one are its own. Made the blossoms
// of one polynomial, they give the spline that polynomial's value and derivatives there, with no system to solve. The
// polynomials are taken from the piecewise cubic through all the points that has the least ∫ |C″|².
#pragma once

#include <glm/ext/vector_double3.hpp>
#include <span>
#include <vector>

namespace greville::edit {

struct Waypoint {
  double parameter = 0;
  /// The position, then the derivatives.
  std::vector<glm::dvec3> jet;

  /// The control point with these knots of the polynomial that has this jet.
  [[nodiscard]] glm::dvec3 blossom(std::span<const double> knots) const;
  /// The same polynomial, expanded at another parameter.
  [[nodiscard]] Waypoint moved_to(double other) const;
};

/// Adds the first three derivatives where they are not given. If `closed`, the last station is the first again.
void bend_least(std::span<Waypoint> stations, bool closed = false);

/// Adds knots that divide the way from the last one to `end` into this many equal spans.
void append_spans(std::vector<double>& knots, double end, int spans);

}  // namespace greville::edit
