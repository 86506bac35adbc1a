#include "io/geometry/trimming.h"

#include <fmt/format.h>

#include <algorithm>
#include <glm/geometric.hpp>
#include <numeric>

#include "io/common/reading.h"
#include "spline/net.h"

namespace greville::io {
namespace {

Interval clipped(Interval range, Interval domain) {
  const auto [low, high] = std::minmax(range.start, range.end);
  const Interval common{std::max(low, domain.start), std::min(high, domain.end)};
  if (common.start < common.end) return common;
  throw BadEntity{fmt::format("the range from {} to {} holds nothing of the domain [{}, {}]", range.start, range.end,
                              domain.start, domain.end)};
}

bool covers(Interval range, Interval domain) {
  return range.start == domain.start && range.end == domain.end;
}

}  // namespace

Curve polyline(std::vector<glm::dvec3> points) {
  std::vector<double> knots(points.size() + 2);
  std::iota(knots.begin(), knots.end(), -1.0);
  knots.front() = 0;
  knots.back() -= 1;
  return {1, std::move(knots), std::move(points)};
}

Curve backwards(const Curve& curve) {
  std::vector<double> knots(curve.knots().rbegin(), curve.knots().rend());
  for (double& knot : knots) knot = 0 - knot;
  return {curve.degree(),
          std::move(knots),
          {curve.points().rbegin(), curve.points().rend()},
          {curve.weights().rbegin(), curve.weights().rend()}};
}

Curve part_in(Curve curve, Interval range) {
  range = clipped(range, curve.domain());
  if (covers(range, curve.domain())) return curve;
  Piece piece;
  piece.assign(curve, range);
  return piece.to_curve(false);
}

Surface part_in(Surface surface, Interval range_u, Interval range_v) {
  range_u = clipped(range_u, surface.domain(Direction::u));
  range_v = clipped(range_v, surface.domain(Direction::v));
  if (covers(range_u, surface.domain(Direction::u)) && covers(range_v, surface.domain(Direction::v))) return surface;
  return part_of(surface, range_u, range_v);
}

void turn_head_to_tail(TrimLoop& loop) {
  if (loop.curves.size() < 2) return;
  const auto end_of = [](const TrimCurve& trim, bool last) {
    return evaluate(trim.curve, last ? trim.curve.domain().end : trim.curve.domain().start);
  };
  // The first curve's direction decides the others', so both are tried.
  const auto follow = [&](bool first_reversed) {
    loop.curves[0].reversed = first_reversed;
    glm::dvec3 at = end_of(loop.curves[0], !first_reversed);
    double gaps = 0;
    for (std::size_t i = 1; i < loop.curves.size(); ++i) {
      TrimCurve& trim = loop.curves[i];
      trim.reversed = glm::distance(at, end_of(trim, true)) < glm::distance(at, end_of(trim, false));
      gaps += glm::distance(at, end_of(trim, trim.reversed));
      at = end_of(trim, !trim.reversed);
    }
    return gaps + glm::distance(at, end_of(loop.curves[0], first_reversed));
  };
  const double turned = follow(true);
  if (turned < follow(false)) follow(true);
}

}  // namespace greville::io
