// A polyline within a distance of a curve in space, for no view.
//
// Guarantee: a Bézier segment lies in the hull of its points, and runs from one end of its chord to the other. So where
// those points are within the distance of the chord, the two are within it of each other. Where doubles run out, the
// result says how far it is instead.
// Source: Lane and Riesenfeld's subdivision; Dahl (2019), §2.3.
#pragma once

#include <greville/curve.h>

#include <span>

namespace greville {

/// Appends the vertices of the curve over a range that has no break. Returns their largest distance from it.
double add_polyline_within(const Curve& curve, Interval range, double distance, std::vector<glm::dvec3>& points);

}  // namespace greville
