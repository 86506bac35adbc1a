#include "refine/curve/respacing.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <limits>

#include "refine/common/rounding.h"
#include "spline/piece.h"

namespace greville {
namespace {

/// The weights that bear on these spans.
std::span<const double> weights_of(const Curve& curve, SpanRange spans) {
  if (!curve.rational()) return {};
  return std::span{curve.weights()}.first(spans.end).subspan(spans.first - curve.degree());
}

Box hull_of_spans(const Curve& curve, SpanRange spans) {
  Box hull;
  for (std::size_t i = spans.first - curve.degree(); i < spans.end; ++i) hull.include(curve.points()[i]);
  return hull;
}

class Respacer {
 public:
  explicit Respacer(const Curve& curve) : curve_(curve) {}

  void add_span(std::size_t span) {
    const Interval range{curve_.knots()[span], curve_.knots()[span + 1]};
    const glm::dvec3 origin = curve_.points()[span];
    Piece segment;
    segment.assign(curve_, range, origin);
    if (parameters_.empty()) parameters_.push_back(range.start);
    if (whole_.points.empty() || curve_.knots()[span - curve_.degree()] == range.start) {
      whole_.knots.push_back(static_cast<double>(parameters_.size() - 1));
      if (whole_.points.empty()) whole_.knots.resize(curve_.degree() + 1);
      add_point(segment.points.front(), origin);
    }
    depth_ = 0;
    add_segment(segment, origin, range, 0);
    // Each blend rounds a few times, at the span's size, and the last sum rounds at its distance from the origin.
    const Box hull = hull_of_spans(curve_, {span, span + 1});
    round_off_ = glm::max(round_off_, double_step * (hull.size() * (2.0 * curve_.degree() * (depth_ + 2)) +
                                                     glm::max(glm::abs(hull.low), glm::abs(hull.high))));
  }

  [[nodiscard]] Respaced finish(std::span<const double> weights) {
    whole_.degree = curve_.degree();
    whole_.knots.push_back(whole_.knots.back());
    if (!weights.empty()) {
      // Round-off must not take their ratio past the limit.
      const auto [least, most] = std::ranges::minmax(weights);
      for (WeightedPoint& point : whole_.points) point.weight = std::clamp(point.weight, least, most);
    }
    return {whole_.to_curve(false), std::move(parameters_), round_off_};
  }

 private:
  void add_point(const WeightedPoint& point, const glm::dvec3& origin) {
    whole_.points.push_back({glm::clamp(origin + point.position, -max_coordinate, max_coordinate), point.weight});
  }

  void add_segment(const Piece& segment, const glm::dvec3& origin, Interval range, int depth) {
    constexpr double alike = 16;
    const auto [least, most] = std::ranges::minmax(segment.points, {}, &WeightedPoint::weight);
    if (most.weight > alike * least.weight) {
      const double middle = std::lerp(range.start, range.end, 0.5);
      const std::array<Piece, 2> parts = halves(segment);
      add_segment(parts[0], origin, {range.start, middle}, depth + 1);
      return add_segment(parts[1], origin, {middle, range.end}, depth + 1);
    }
    for (const WeightedPoint& point : std::span{segment.points}.subspan(1)) add_point(point, origin);
    whole_.knots.insert(whole_.knots.end(), segment.degree, static_cast<double>(parameters_.size()));
    parameters_.push_back(range.end);
    depth_ = std::max(depth_, depth);
  }

  const Curve& curve_;
  Piece whole_;
  std::vector<double> parameters_;
  glm::dvec3 round_off_{0};
  /// The most halvings in the latest span.
  int depth_ = 0;
};

}  // namespace

double parameter_grain(const Curve& curve, SpanRange spans) {
  constexpr double of_a_stand_in = 1e4;
  const std::vector<double>& knots = curve.knots();
  double shortest = std::numeric_limits<double>::infinity();
  for (std::size_t i = spans.first; i < spans.end; ++i) {
    if (knots[i] < knots[i + 1]) shortest = std::min(shortest, knots[i + 1] - knots[i]);
  }
  double steps = std::max(std::abs(knots[spans.first]), std::abs(knots[spans.end])) / shortest;
  if (curve.rational()) {
    const auto [least, most] = std::ranges::minmax(weights_of(curve, spans));
    steps *= most / least;
  }
  return steps > of_a_stand_in ? steps * curve.degree() * double_step : 0;
}

bool needs_respacing(const Curve& curve, SpanRange spans, double step) {
  for (std::size_t i = spans.first; i < spans.end; ++i) {
    const double grain = parameter_grain(curve, {i, i + 1});
    if (grain > 0 && grain * glm::length(hull_of_spans(curve, {i, i + 1}).size()) > step) return true;
  }
  return false;
}

double Respaced::original_parameter(double t) const {
  const std::size_t segment = std::min(static_cast<std::size_t>(t), parameters.size() - 2);
  return std::lerp(parameters[segment], parameters[segment + 1], t - static_cast<double>(segment));
}

Respaced respaced(const Curve& curve, SpanRange spans) {
  Respacer respacer{curve};
  for (std::size_t i = spans.first; i < spans.end; ++i) {
    if (curve.knots()[i] < curve.knots()[i + 1]) respacer.add_span(i);
  }
  return respacer.finish(weights_of(curve, spans));
}

}  // namespace greville
