#include "spline/trim/loop_curves.h"

#include <cmath>
#include <glm/geometric.hpp>

#include "spline/knots.h"
#include "spline/trim/uv_curve.h"

namespace greville {
namespace {

std::vector<LoopCurve> split_at_breaks(const TrimLoop& loop, std::uint32_t number) {
  std::vector<LoopCurve> curves;
  Piece piece;
  for (const TrimCurve& trim : loop.curves) {
    std::vector<Interval> ranges = ranges_between(trim.curve, trim.curve.degree() + 1);
    if (trim.reversed) std::ranges::reverse(ranges);
    for (const Interval& range : ranges) {
      piece.assign(trim.curve, range);
      for (WeightedPoint& point : piece.points) point.position.z = 0;
      curves.push_back({{piece.to_curve(false), trim.reversed, trim.edge}, number});
    }
  }
  return curves;
}

}  // namespace

LoopCurves::LoopCurves(const Surface& surface) {
  std::vector<std::vector<LoopCurve>> loops;
  for (const TrimLoop& loop : surface.loops()) {
    for (const LoopCurve& own : loops.emplace_back(split_at_breaks(loop, loops.size()))) {
      for (const glm::dvec3& point : own.trim.curve.points()) box.include(glm::dvec2{point});
    }
  }
  for (int axis = 0; axis < 2; ++axis) {
    const Interval domain = surface.domain(directions[axis]);
    const double size = std::min(box.high[axis] - box.low[axis], domain.end - domain.start);
    const double largest = std::max({-box.low[axis], box.high[axis], 1e-280});
    round_off[axis] = 0x1p-50 * largest;
    resolution[axis] = std::ldexp(1.0, std::ilogb(std::max(0x1p-36 * size, 0x1p-44 * largest)));
  }
  for (std::vector<LoopCurve>& loop : loops) {
    const glm::dvec2 start = loop.front().end(0);
    for (std::size_t i = 0; i < loop.size(); ++i) {
      const glm::dvec2 from = loop[i].end(1);
      const glm::dvec2 to = i + 1 < loop.size() ? loop[i + 1].end(0) : start;
      curves.push_back(std::move(loop[i]));
      if (glm::length((to - from) / resolution) <= 1) continue;
      curves.push_back({{Curve::bezier({{from, 0}, {to, 0}})}, curves.back().loop});
    }
  }
  for (LoopCurve& own : curves) own.turns = turns_of(own.trim.curve, round_off);
}

}  // namespace greville
