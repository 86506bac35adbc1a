
#include <algorithm>

#include "spline/piece.h"
#include "spline/trim/region.h"

namespace greville {

std::vector<Curve> knot_curves(const Surface& surface) {
  const TrimRegion region{surface};
  std::vector<Curve> curves;
  Piece piece;
  for (const Direction along : directions) {
    const std::vector<double>& knots = surface.knots(other(along));
    const int degree = surface.degree(other(along));
    const auto end = knots.end() - degree;
    for (auto knot = knots.begin() + degree; knot < end; knot = std::upper_bound(knot, end, *knot)) {
      const Curve whole = iso_curve(surface, along, *knot);
      for (const Interval range : region.kept_ranges(static_cast<int>(along), *knot, whole.domain())) {
        piece.assign(whole, range);
        curves.push_back(piece.to_curve(false));
      }
    }
  }
  return curves;
}

}  // namespace greville
