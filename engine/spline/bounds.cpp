// Bounds of a curve by branch and bound: a span lies in the hull of its control points, so it is halved only while
// they reach out of the box found so far.
#include <greville/scene.h>

#include <algorithm>
#include <deque>
#include <glm/vector_relational.hpp>
#include <utility>

#include "spline/piece.h"

namespace greville {
namespace {

constexpr double relative_slack = 1e-10;

bool reaches_out(const Piece& part, const Box& box, const glm::dvec3& slack) {
  return std::any_of(part.points.begin(), part.points.end(), [&](const WeightedPoint& point) {
    return glm::any(glm::lessThan(point.position, box.low - slack)) ||
           glm::any(glm::greaterThan(point.position, box.high + slack));
  });
}

/// Breadth first: depth first would creep up a rising arc in steps of `slack`.
void grow_around_span(Box& box, const Piece& span, const glm::dvec3& slack) {
  box.include(span.points.front().position);
  box.include(span.points.back().position);
  if (!reaches_out(span, box, slack)) return;
  // Enough halvings to even out any weights, and then to reach the slack.
  constexpr int deepest = 200;
  for (std::deque<std::pair<Piece, int>> open{{span, 0}}; !open.empty(); open.pop_front()) {
    const auto& [part, depth] = open.front();
    if (!reaches_out(part, box, slack)) continue;
    if (depth == deepest) {
      for (const WeightedPoint& point : part.points) box.include(point.position);
      continue;
    }
    for (Piece& half : halves(part)) open.emplace_back(std::move(half), depth + 1);
    box.include(open.back().first.points.front().position);
  }
}

void grow_around(Box& box, const Curve& curve) {
  Box hull;
  for (const glm::dvec3& point : curve.points()) hull.include(point);
  if (glm::min(box.low, hull.low) == box.low && glm::max(box.high, hull.high) == box.high) return;

  const glm::dvec3 round_off = glm::max(glm::abs(hull.low), glm::abs(hull.high)) * 1e-15;
  const glm::dvec3 slack = hull.size() * relative_slack + round_off;
  const std::vector<double>& knots = curve.knots();
  Piece span;
  for (std::size_t i = curve.degree(); i < curve.points().size(); ++i) {
    if (knots[i] == knots[i + 1]) continue;
    span.assign(curve, {knots[i], knots[i + 1]});
    grow_around_span(box, span, slack);
  }
}

}  // namespace

Box bounds(const Curve& curve) {
  Box box;
  grow_around(box, curve);
  return box;
}

Box bounds(const Scene& scene) {
  Box box;
  for (const SceneCurve& item : scene.curves) grow_around(box, item.curve);
  for (const SceneSurface& item : scene.surfaces) {
    const Box own = bounds(item.surface);
    if (own.empty()) continue;
    box.include(own.low);
    box.include(own.high);
  }
  return box;
}

}  // namespace greville
