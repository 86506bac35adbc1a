#include "refine/surface/trim/trim_path.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "refine/surface/patch/enclosure.h"
#include "refine/surface/patch/patch.h"
#include "spline/basis.h"
#include "spline/knots.h"

namespace greville::surface {

TrimPath::TrimPath(Curve curve, glm::dvec2 scale) : curve_(std::move(curve)) {
  const std::vector<double>& knots = curve_.knots();
  const int degree = curve_.degree();
  const int spans = static_cast<int>(ranges_between(curve_, 1).size());
  const int each = degree == 1 ? 1 : std::clamp(48 / spans, 2, 16);
  for (int span = degree; span < static_cast<int>(curve_.points().size()); ++span) {
    if (knots[span] == knots[span + 1]) continue;
    double start = knots[span];
    for (int i = 1; i <= each; ++i) {
      const double end = std::lerp(knots[span], knots[span + 1], static_cast<double>(i) / each);
      if (end <= start) continue;
      add_stretch(span, {start, end}, scale);
      start = end;
    }
  }
}

glm::dvec3 TrimPath::point_on(const Surface& surface, double t) const {
  const Interval u = surface.domain(Direction::u);
  const Interval v = surface.domain(Direction::v);
  return evaluate(surface, glm::clamp(at(t), {u.start, v.start}, {u.end, v.end}));
}

void TrimPath::add_stretch(int span, Interval range, glm::dvec2 scale) {
  const int degree = curve_.degree();
  std::vector<double> weights((degree + 1) * (degree + 1));
  bezier_weights(curve_.knots().data(), degree, span, range, weights.data());
  std::vector<glm::dvec4> row(degree + 1, glm::dvec4{0});
  const glm::dvec2 middle = at((range.start + range.end) / 2);
  for (int k = 0; k <= degree; ++k) {
    const glm::dvec2 offset = (glm::dvec2{curve_.points()[span - degree + k]} - middle) * scale;
    const double weight = curve_.rational() ? curve_.weights()[span - degree + k] : 1;
    for (int i = 0; i <= degree; ++i) row[i] += glm::dvec4{offset, 0, 1} * (weight * weights[i * (degree + 1) + k]);
  }
  // Unlike weights loosen the boxes.
  const auto [lightest, heaviest] = std::ranges::minmax(row, {}, [](const glm::dvec4& point) { return point.w; });
  if (degree > 1 && heaviest.w > 2 * lightest.w && can_halve(range)) {
    add_stretch(span, {range.start, (range.start + range.end) / 2}, scale);
    add_stretch(span, {(range.start + range.end) / 2, range.end}, scale);
    return;
  }
  // With x along the chord, the boxes hug what is across it.
  const glm::dvec2 chord = glm::dvec2{row.back()} / row.back().w - glm::dvec2{row.front()} / row.front().w;
  const glm::dvec2 along = glm::length(chord) > 0 ? glm::normalize(chord) : glm::dvec2{1, 0};
  for (glm::dvec4& point : row) {
    point = {point.x * along.x + point.y * along.y, point.y * along.x - point.x * along.y, 0, point.w};
  }
  const auto [first, second] = enclose_derivatives(row);
  const glm::dvec3 speed = reach_of(first);
  const glm::dvec3 bend = reach_of(second);
  const double turning = speed.x * bend.y + speed.y * bend.x;
  const double slowest = std::max(first.low.x, 0.0);
  const double length = range.end - range.start;
  // Where it may halt it may have a corner, however straight it is on both sides.
  const double curvature = degree == 1 ? 0 : slowest > 1e-90 ? turning / (slowest * slowest * slowest) : 1e100;
  stretches_.push_back(
      {range.end, glm::length(speed) / length, std::min(curvature, 1e100), glm::length(bend) / length / length});
}

std::vector<TrimPath::Stretch>::const_iterator TrimPath::stretch_after(double t) const {
  return std::partition_point(stretches_.begin(), stretches_.end() - 1,
                              [&](const Stretch& own) { return own.end <= t; });
}

double TrimPath::step(double start, double end, double deviation) const {
  double reached = start;
  double length = 0;
  double curvature = 0;
  double acceleration = 0;
  for (auto stretch = stretch_after(start);; ++stretch) {
    curvature = std::max(curvature, stretch->curvature);
    acceleration = std::max(acceleration, stretch->acceleration);
    const double room = std::sqrt(8 * deviation / curvature) - length;
    const double by_length = room > 0 ? reached + room / stretch->speed : reached;
    const double furthest = std::max({reached, by_length, start + std::sqrt(8 * deviation / acceleration)});
    if (furthest < std::min(stretch->end, end)) return furthest;
    if (stretch->end >= end) return end;
    length += (stretch->end - reached) * stretch->speed;
    reached = stretch->end;
  }
}

double TrimPath::deviation(double start, double end) const {
  double reached = start;
  double length = 0;
  double curvature = 0;
  double acceleration = 0;
  for (auto stretch = stretch_after(start); reached < end; reached = (stretch++)->end) {
    curvature = std::max(curvature, stretch->curvature);
    acceleration = std::max(acceleration, stretch->acceleration);
    length += (std::min(stretch->end, end) - reached) * stretch->speed;
  }
  return std::min(curvature * length * length, acceleration * (end - start) * (end - start)) / 8;
}

double TrimPath::steps(double start, double end) const {
  double count = 0;
  for (auto stretch = stretch_after(start); start < end; start = (stretch++)->end) {
    const double bend = std::min(stretch->curvature * stretch->speed * stretch->speed, stretch->acceleration);
    count += (std::min(stretch->end, end) - start) * std::sqrt(bend / 8);
  }
  return count;
}

}  // namespace greville::surface
