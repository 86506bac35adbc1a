#include "spline/knot_curves.h"

#include <algorithm>
#include <cmath>

#include "spline/piece.h"
#include "spline/trim/region.h"

namespace greville {
namespace {

/// The ranges of the line that runs along `axis`, with the other parameter at `at`, that the region keeps.
std::vector<Interval> kept_ranges(const TrimRegion& region, int axis, double at, Interval domain) {
  std::vector<double> cuts{domain.start, domain.end};
  for (const TrimRegion::Outline& outline : region.outlines()) {
    glm::dvec2 from = outline.points.back();
    for (const glm::dvec2 to : outline.points) {
      if ((from[1 - axis] > at) != (to[1 - axis] > at)) {
        const double share = (at - from[1 - axis]) / (to[1 - axis] - from[1 - axis]);
        cuts.push_back(std::clamp(std::lerp(from[axis], to[axis], share), domain.start, domain.end));
      }
      from = to;
    }
  }
  std::sort(cuts.begin(), cuts.end());
  std::vector<Interval> ranges;
  for (std::size_t i = 1; i < cuts.size(); ++i) {
    glm::dvec2 middle{at};
    middle[axis] = (cuts[i - 1] + cuts[i]) / 2;
    if (cuts[i - 1] < cuts[i] && region.keeps(middle)) ranges.push_back({cuts[i - 1], cuts[i]});
  }
  return ranges;
}

}  // namespace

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
      for (const Interval range : kept_ranges(region, static_cast<int>(along), *knot, whole.domain())) {
        piece.assign(whole, range);
        curves.push_back(piece.to_curve(false));
      }
    }
  }
  return curves;
}

}  // namespace greville
