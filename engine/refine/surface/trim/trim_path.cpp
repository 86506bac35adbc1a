#include "refine/surface/trim/trim_path.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "refine/surface/enclosure.h"
#include "refine/surface/patch.h"
#include "spline/basis.h"
#include "spline/knots.h"

namespace greville::surface {

TrimPath::TrimPath(Curve curve, glm::dvec2 scale) : curve_(std::move(curve)) {
  const std::vector<double>& knots = curve_.knots();
  const int degree = curve_.degree();
  const int spans = static_cast<int>(ranges_between(curve_, 1).size());
  const int each = degree == 1 ? 1 : std::clamp(48 / spans, 2, 16);
  turns_.push_back(domain().start);
  for (int span = degree; span < static_cast<int>(curve_.points().size()); ++span) {
    if (knots[span] == knots[span + 1]) continue;
    double start = knots[span];
    for (int i = 1; i <= each; ++i) {
      const double end = std::lerp(knots[span], knots[span + 1], static_cast<double>(i) / each);
      if (end <= start) continue;
      add_stretch(span, {start, end}, scale);
      if (degree > 1) add_turns({start, end}, scale);
      start = end;
    }
    if (start > turns_.back() && has_corner_at(start)) turns_.push_back(start);
  }
}

bool TrimPath::has_corner_at(double t) const {
  return t == domain().start || t == domain().end || multiplicity(curve_.knots(), t) >= curve_.degree();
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
  const double curvature = degree == 1 || turning == 0 ? 0 : turning / (slowest * slowest * slowest);
  stretches_.push_back(
      {range.end, glm::length(speed) / length, std::min(curvature, 1e100), glm::length(bend) / length / length});
}

void TrimPath::add_turns(Interval range, glm::dvec2 scale) {
  const Tangent start = tangent_at(range.start);
  // At a corner, the derivative that counts is the one from the left.
  const Tangent end = tangent_at(has_corner_at(range.end) ? std::nextafter(range.end, range.start) : range.end);
  const double least = 1e-11 * std::max(glm::length(start.derivative * scale), glm::length(end.derivative * scale));
  std::array<double, 2> found{turns_.back(), turns_.back()};
  for (int axis = 0; axis < 2; ++axis) {
    const bool rises = start.derivative[axis] > 0;
    if (rises == (end.derivative[axis] > 0)) continue;
    if (std::max(std::abs(start.derivative[axis]), std::abs(end.derivative[axis])) * scale[axis] <= least) continue;
    // The coordinate is flat there, so half a double's digits find its value in full.
    Interval around = range;
    for (int round = 0; round < 30; ++round) {
      const double middle = (around.start + around.end) / 2;
      ((tangent_at(middle).derivative[axis] > 0) == rises ? around.start : around.end) = middle;
    }
    found[axis] = around.start == range.start ? range.start : around.end;
  }
  for (const double t : {std::min(found[0], found[1]), std::max(found[0], found[1])}) {
    if (t > turns_.back()) turns_.push_back(t);
  }
}

TrimPath::Tangent TrimPath::tangent_at(double t) const {
  const int degree = curve_.degree();
  const std::vector<double>& knots = curve_.knots();
  const int span = span_after(knots, degree, t);
  SpanWeights values;
  SpanWeights slopes;
  basis_weights(knots.data(), degree, span, t, values.data(), slopes.data());
  // Measured from a control point, so that a coordinate which all of them share is kept exactly.
  const glm::dvec2 origin{curve_.points()[span]};
  glm::dvec3 value{0};
  glm::dvec3 slope{0};
  for (int i = 0; i <= degree; ++i) {
    const glm::dvec3 point = glm::dvec3{glm::dvec2{curve_.points()[span - degree + i]} - origin, 1} *
                             (curve_.rational() ? curve_.weights()[span - degree + i] : 1.0);
    value += values[i] * point;
    slope += slopes[i] * point;
  }
  const glm::dvec2 offset = glm::dvec2{value} / value.z;
  return {origin + offset, (glm::dvec2{slope} - offset * slope.z) / (value.z * (knots[span + 1] - knots[span]))};
}

double TrimPath::crossing(int axis, double value, glm::dvec2 from_to, glm::dvec2 values) const {
  // Newton's method, kept inside a bracket whose x is below the value.
  glm::dvec2 bracket = values.x < values.y ? from_to : glm::dvec2{from_to.y, from_to.x};
  double t = std::lerp(from_to.x, from_to.y, (value - values.x) / (values.y - values.x));
  for (int round = 0; round < 80; ++round) {
    const auto [point, derivative] = tangent_at(t);
    const double miss = point[axis] - value;
    if (miss == 0) break;
    (miss < 0 ? bracket.x : bracket.y) = t;
    const double step = miss / derivative[axis];
    const bool inside = (t - step - bracket.x) * (t - step - bracket.y) <= 0;
    // The next step would be about the square of this one.
    if (inside && std::abs(step) <= 1e-9 * std::abs(from_to.y - from_to.x)) return t - step;
    t = inside ? t - step : (bracket.x + bracket.y) / 2;
  }
  return t;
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
    const double by_length = curvature * stretch->speed > 0
                                 ? reached + (std::sqrt(8 * deviation / curvature) - length) / stretch->speed
                                 : end;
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
