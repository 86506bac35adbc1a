#include "refine/curve/edge_bound.h"

#include <limits>

#include "refine/curve/corner_arc.h"
#include "spline/knots.h"

namespace greville {
namespace {

/// (x·w, y·w, w)
glm::dvec3 homogeneous(const WeightedPoint& point) {
  return glm::dvec3{glm::dvec2{point.position}, 1} * point.weight;
}

/// The planar part of a homogeneous derivative, once the origin has moved to `origin`.
glm::dvec2 seen_from(glm::dvec2 origin, const glm::dvec3& derivative) {
  return glm::dvec2{derivative} - origin * derivative.z;
}

/// How far a parabola with this `bulge` passes the higher end of its chord, which rises by `rise`.
double overshoot(double bulge, double rise) {
  return std::max(0.0, bulge - std::abs(rise) / 4);
}

}  // namespace

void EdgeBounds::prepare(const PolygonWindow& window) {
  window_ = window;
  last_point_ = -1;
  unit_ = std::ldexp(1.0, std::ilogb(window.knots.back() - window.knots.front()));
  bends_.assign(window.points.size(), glm::dvec3{0});
  const int degree = window.degree;
  for (int i = 1; i + 1 < static_cast<int>(bends_.size()); ++i) {
    if (is_inner(i))
      bends_[i] = (slope(i) - slope(i - 1)) * ((degree - 1) / width(window.knots[i], window.knots[i + degree - 1]));
  }
}

bool EdgeBounds::is_inner(int point) const {
  return window_.knots[point + window_.degree - 1] > window_.knots[point];
}

glm::dvec2 EdgeBounds::rounding_shift(int point) const {
  if (point == 0 || point + 1 == static_cast<int>(window_.points.size())) return glm::dvec2{0};
  const auto at = [&](int i) { return glm::dvec2{window_.points[i].position}; };
  const std::optional<CornerArc> arc = CornerArc::of(at(point - 1), at(point), at(point + 1));
  return arc ? arc->at(0.5) - at(point) : glm::dvec2{0};
}

glm::dvec3 EdgeBounds::slope(int edge) const {
  return (homogeneous(window_.points[edge + 1]) - homogeneous(window_.points[edge])) *
         (window_.degree / width(window_.knots[edge], window_.knots[edge + window_.degree]));
}

EdgeBounds::Foot EdgeBounds::foot(const Sampler& sampler, int point) const {
  const int degree = window_.degree;
  const std::span<const double> own = window_.knots.subspan(point, degree);
  double t = knot_average(own);
  if (is_inner(point)) {
    double variance = 0;
    for (const double knot : own) variance += width(t, knot) * width(t, knot) / degree;
    const glm::dvec2 position{window_.points[point].position};
    const glm::dvec2 along = seen_from(position, slope(point - 1) + slope(point)) / 2.0;
    const double lead =
        variance / (2 * (degree - 1)) * glm::dot(seen_from(position, bends_[point]), along) / glm::dot(along, along);
    const double stride = 0.45 / degree;
    if (std::isfinite(lead)) {
      t -= std::clamp(lead * unit_, -stride * (window_.knots[point + degree] - own.front()),
                      stride * (own.back() - window_.knots[point - 1]));
    }
  }
  t = std::clamp(t, own.front(), own.back());
  return {t, sampler.at(t)};
}

double EdgeBounds::bound(const Sampler& sampler, int edge, bool rounded) {
  const int degree = window_.degree;
  const Foot first = last_point_ == edge ? last_foot_ : foot(sampler, edge);
  const Foot last = last_foot_ = foot(sampler, edge + 1);
  last_point_ = edge + 1;

  const glm::dvec2 start{window_.points[edge].position};
  const glm::dvec2 end{window_.points[edge + 1].position};
  const double length = glm::distance(start, end);
  const glm::dvec2 direction = direction_of(end - start);
  // x runs along the edge, and y across it.
  const auto in_frame = [&](glm::dvec2 vector) {
    return glm::dvec2{glm::dot(direction, vector), cross(direction, vector)};
  };
  const glm::dvec2 first_miss = in_frame(glm::dvec2{first.sample.position} - start);
  const glm::dvec2 last_miss = in_frame(glm::dvec2{last.sample.position} - end);

  glm::dvec2 least_bend{0};
  glm::dvec2 most_bend{0};
  double weight_bend = 0;
  for (int i = std::max(0, edge - degree + 2); i < std::min(edge + degree, static_cast<int>(bends_.size())); ++i) {
    if (window_.knots[i] >= std::max(first.t, last.t) || window_.knots[i + degree - 1] <= std::min(first.t, last.t))
      continue;
    const glm::dvec2 bend = in_frame(seen_from(start, bends_[i]));
    if (!std::isfinite(bend.x + bend.y)) return std::numeric_limits<double>::infinity();
    least_bend = glm::min(least_bend, bend);
    most_bend = glm::max(most_bend, bend);
    weight_bend = std::max(weight_bend, std::abs(bends_[i].z));
  }

  const auto [least_weight, most_weight] = std::minmax(first.sample.weight, last.sample.weight);
  const double sag = width(first.t, last.t) * width(first.t, last.t) / (8 * least_weight);
  const glm::dvec2 rise = (glm::dvec2{length, 0} + last_miss - first_miss) * (least_weight / most_weight);
  // A rounded outline leaves the edge by no more than its ends do.
  const glm::dvec2 first_shift = rounded ? in_frame(rounding_shift(edge)) : glm::dvec2{0};
  const glm::dvec2 last_shift = rounded ? in_frame(rounding_shift(edge + 1)) : glm::dvec2{0};
  const auto [least_shift, most_shift] = std::minmax({0.0, first_shift.y, last_shift.y});
  const double left = std::max(first_miss.y, last_miss.y) + overshoot(-sag * least_bend.y, rise.y);
  const double right = overshoot(sag * most_bend.y, rise.y) - std::min(first_miss.y, last_miss.y);
  const double kept = 1 - sag * weight_bend;
  // The weight's sag can also draw the arc in towards the edge, and so away from an outline on its side.
  const auto reach = [&](double side) { return side > 0 ? side : side * kept / (2 - kept); };
  const double across = std::max(reach(left) - least_shift, reach(right) + most_shift);
  const double along = std::max(std::abs(first_miss.x), std::abs(last_miss.x)) +
                       overshoot(sag * (std::max(most_bend.x, -least_bend.x) + length * weight_bend), rise.x) +
                       std::max(std::abs(first_shift.x), std::abs(last_shift.x));
  const double bound = std::sqrt(across * across + along * along) / kept;
  return kept > 0 && std::isfinite(bound) ? bound : std::numeric_limits<double>::infinity();
}

double EdgeBounds::second_derivative_bound(int edge) const {
  const int degree = window_.degree;
  const int first = std::max(0, edge - degree + 1);
  const int last = std::min(edge + degree, static_cast<int>(bends_.size()) - 1);
  const glm::dvec2 start{window_.points[edge].position};
  const double length = glm::distance(start, glm::dvec2{window_.points[edge + 1].position});
  double bend = 0;
  double least_weight = std::numeric_limits<double>::infinity();
  for (int i = first; i <= last; ++i) {
    if (i > edge - degree + 1 && i < edge + degree) {
      bend = std::max(bend, glm::length(seen_from(start, bends_[i])) + length * std::abs(bends_[i].z));
    }
    least_weight = std::min(least_weight, window_.points[i].weight);
  }
  double widest = 0;
  for (int i = edge; i < edge + degree; ++i) widest = std::max(widest, width(window_.knots[i], window_.knots[i + 1]));
  return (degree + 1) / 24.0 * widest * widest * bend / least_weight;
}

}  // namespace greville
