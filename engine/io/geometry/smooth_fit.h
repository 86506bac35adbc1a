// A spline in (u, v) that follows a path on a surface.
//
// Guarantee: none that is proved. The fit is by least squares, ten samples a span, and spans are halved until every
// sample is within the tolerance in space, or they are too many or too short; the error that is left is returned.
#pragma once

#include <functional>

#include "spline/nearest.h"

namespace greville::io::cad {

/// A parameter at which the path is less smooth than elsewhere.
struct Joint {
  double t = 0;
  /// How many of its derivatives are continuous.
  int continuity = 0;
};

struct SmoothFit {
  Curve curve;
  double error;
};

/// Of degree 5. The joints ascend, and the first and the last are the ends.
[[nodiscard]] SmoothFit fit_smoothly(const std::function<SurfaceFoot(double)>& path, std::span<const Joint> joints,
                                     double tolerance);

}  // namespace greville::io::cad
