#include "refine/curve/cutter.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "refine/common/rounding.h"
#include "spline/knots.h"

namespace greville {

void Cutter::start(const Curve& curve, Interval range, const Projection& projection) {
  Piece& piece = stack_.front();
  piece.assign(curve, range, projection.target);
  // The scale of the weights means nothing, and near a double's limits their products would overflow.
  const int exponent = curve.rational() ? std::ilogb(piece.points.front().weight) : 0;
  for (WeightedPoint& point : piece.points) {
    point = {projection.clip_offset(point.position),
             exponent != 0 ? std::ldexp(point.weight, -exponent) : point.weight};
  }

  const int degree = curve.degree();
  glm::dvec3 extent{0};
  const int last = span_before(curve.knots(), degree, range.end);
  for (int i = span_after(curve.knots(), degree, range.start) - degree; i <= last; ++i) {
    extent = glm::max(extent, glm::abs(curve.points()[i] - projection.target));
  }
  // Each of `degree` blends rounds a few times. Later halvings work on ever smaller numbers, and at most double it.
  clip_round_off_ = projection.reach(extent) * ((2.0 * degree + 4) * double_step);
}

bool Cutter::hidden(const Piece& piece, const Frustum& frustum) {
  unsigned shared = ~0U;
  for (const WeightedPoint& point : piece.points) shared &= frustum.sides_beyond(point.position);
  return shared != 0;
}

bool Cutter::project(const Piece& piece, const Frustum& frustum) {
  screen_.piece = piece;
  screen_.box = {};
  double nearest = std::numeric_limits<double>::infinity();
  for (WeightedPoint& point : screen_.piece.points) {
    const double w = point.position.z;
    nearest = std::min(nearest, w);
    point = {{point.position.x / w, point.position.y / w, 0}, point.weight * w};
    screen_.box.include(point.position);
  }
  const glm::dvec2 guard = frustum.guard();
  const glm::dvec2 farthest{glm::max(-screen_.box.low, screen_.box.high)};
  if (nearest < near_w / 2 || farthest.x > guard.x || farthest.y > guard.y) return false;
  screen_.round_off_px = glm::length(glm::dvec2{clip_round_off_} + farthest * clip_round_off_.z) / nearest;
  return true;
}

bool Cutter::halve(std::size_t open) {
  whole_ = stack_[open - 1];
  const auto [start, end] = whole_.domain();
  const bool one_span = whole_.points.size() == static_cast<std::size_t>(whole_.degree) + 1;
  const double middle = one_span ? start + (end - start) / 2 : whole_.knots[whole_.knots.size() / 2];
  if (middle <= start || middle >= end) return false;
  if (stack_.size() == open) stack_.emplace_back();
  stack_[open - 1].assign(whole_, {middle, end});
  stack_[open].assign(whole_, {start, middle});
  return true;
}

}  // namespace greville
