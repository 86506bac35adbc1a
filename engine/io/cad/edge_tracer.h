// Edges, which CAD files give as curves in space, as curves in a surface's parameters.
//
// Guarantee: the trim curve c has the domain of the edge E, and at every sample S(c(t)) is within the tolerance of the
// point of S nearest to E(t). So the trim curves of two faces agree at each t as well as the faces themselves do.
// Where E is far off S, a hundredth of that gap is tolerated instead. c is exact where it can be: an affine image of E
// on a plane, and of degree 1 along a line, since two rational forms of one conic differ by a Möbius map of t.
#pragma once

#include <set>

#include "io/geometry/smooth_fit.h"

namespace greville::io::cad {

/// Roughly where the edge is on the surface, at a share from 0 to 1 of its domain. It picks the side of a seam.
using Sketch = std::function<glm::dvec2(double share)>;

class EdgeTracer {
 public:
  /// The surface must outlive it. `tolerance` is a length in space.
  EdgeTracer(const Surface& surface, double tolerance);

  /// Of a clamped edge. Throws `BadEntity` where no curve follows it.
  [[nodiscard]] Curve trace(const Curve& edge, const Sketch& sketch);

  /// The straight line for an edge that is a single point in space.
  [[nodiscard]] Curve trace_pole(const Sketch& sketch);

 private:
  class Trace;

  /// The parameter, moved onto a knot or an earlier edge's parameter line if one is within `reach`.
  double level(int axis, double value, double reach);

  const Surface& surface_;
  double tolerance_;
  std::array<std::set<double>, 2> levels_;
};

}  // namespace greville::io::cad
