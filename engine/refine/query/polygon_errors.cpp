// Source: Dahl (2019), equations 2.1 and 2.2 and Definition 2.4. The integral is by Simpson's rule on each edge.
#include <greville/measure.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "refine/curve/sampler.h"
#include "spline/knots.h"

namespace greville {

PolygonErrors polygon_errors(const Curve& curve) {
  constexpr int steps = 16;
  PolygonErrors errors;
  double integral = 0;
  Piece piece;
  for (const Interval range : ranges_between(curve, curve.degree() + 1)) {
    piece.assign(curve, range, curve.points().front());
    const Sampler sampler{piece};
    const auto average = [&](std::size_t i) {
      return knot_average(std::span{piece.knots}.subspan(i + 1, piece.degree));
    };
    for (std::size_t i = 1; i < piece.points.size(); ++i) {
      const Interval edge{average(i - 1), average(i)};
      for (int step = 0; step <= steps; ++step) {
        const double share = step / double{steps};
        const glm::dvec3 on_polygon = blend(piece.points[i - 1], piece.points[i], 0, 1, share).position;
        const double distance = glm::distance(sampler.at(std::lerp(edge.start, edge.end, share)).position, on_polygon);
        const bool at_point = step == 0 || step == steps;
        integral += distance * distance *
                    (at_point        ? 1
                     : step % 2 == 1 ? 4
                                     : 2) *
                    (edge.end - edge.start) / (3 * steps);
        errors.l_infinity = std::max(errors.l_infinity, distance);
        if (at_point) errors.control_polygon = std::max(errors.control_polygon, distance);
      }
    }
  }
  errors.l2 = std::sqrt(integral / (curve.domain().end - curve.domain().start));
  return errors;
}

}  // namespace greville
