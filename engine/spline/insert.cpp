// Knot insertion on checked curves. The arithmetic is in piece.cpp.
#include <fmt/core.h>
#include <greville/curve.h>

#include <algorithm>

#include "spline/piece.h"

namespace greville {

Curve insert_knot(const Curve& curve, double knot) {
  return insert_knots(curve, std::span{&knot, 1});
}

Curve insert_knots(const Curve& curve, std::span<const double> knots) {
  const auto [start, end] = curve.domain();
  for (const double knot : knots) {
    if (!(knot >= start && knot <= end)) {
      throw InvalidSpline(fmt::format("the knot {} lies outside the domain [{}, {}]", knot, start, end));
    }
  }
  std::vector<double> ascending(knots.begin(), knots.end());
  std::sort(ascending.begin(), ascending.end());

  Piece whole;
  Piece refined;
  whole.assign(curve);
  refined.assign_refined(whole, ascending);
  return refined.to_curve(curve.dimension() == 1);
}

}  // namespace greville
