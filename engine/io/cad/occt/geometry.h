// Open CASCADE's curves and surfaces as splines.
//
// Guarantee: lines, conics, splines, quadrics, tori, revolutions and extrusions are exact. The result has the
// original's parameters at its knots, and nearly so between them. Only an offset of a spline is approximated.
#pragma once

#include <greville/surface.h>

#include <Geom_Curve.hxx>
#include <Geom_Surface.hxx>
#include <gp_XYZ.hxx>

namespace greville::io::cad {

[[nodiscard]] inline glm::dvec3 vector_of(const gp_XYZ& coordinates) {
  return {coordinates.X(), coordinates.Y(), coordinates.Z()};
}

/// Both throw `std::invalid_argument` or `Standard_Failure` for what they cannot convert.
/// `tolerance` is for approximations.
/// The curve is clamped to `range`.
[[nodiscard]] Curve spline_of(const Handle(Geom_Curve) & curve, Interval range, double tolerance);
/// The surface covers about these ranges, or more.
[[nodiscard]] Surface spline_of(const Handle(Geom_Surface) & surface, Interval u, Interval v, double tolerance);

}  // namespace greville::io::cad
