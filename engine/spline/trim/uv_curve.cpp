#include "spline/trim/uv_curve.h"

#include <algorithm>
#include <cmath>
#include <glm/ext/vector_double3.hpp>

#include "spline/basis.h"
#include "spline/knots.h"

namespace greville {
namespace {

/// Follows one coordinate along a curve without corners, and lists where it turns.
class TurnFinder {
 public:
  TurnFinder(int axis, double flat, std::vector<double>& turns) : axis_(axis), flat_(flat), turns_(turns) {}

  void start_at(double value) {
    direction_ = 0;
    furthest_ = value;
  }

  void follow(std::span<const WeightedPoint> bezier, Interval range) {
    const auto value_of = [&](const WeightedPoint& point) { return point.position[axis_]; };
    const auto [low, high] = std::ranges::minmax(bezier, {}, value_of);
    if (std::ranges::is_sorted(bezier, std::less{}, value_of) ||
        std::ranges::is_sorted(bezier, std::greater{}, value_of) || value_of(high) - value_of(low) <= flat_ ||
        !can_halve(range)) {
      return reach(range.end, value_of(bezier.back()));
    }
    std::vector<WeightedPoint> halves(2 * bezier.size());
    const std::span first{halves.data(), bezier.size()};
    const std::span second{halves.data() + bezier.size(), bezier.size()};
    std::ranges::copy(bezier, first.begin());
    halve_bezier(first, second);
    const double middle = (range.start + range.end) / 2;
    follow(first, {range.start, middle});
    follow(second, {middle, range.end});
  }

 private:
  void reach(double t, double value) {
    const double step = value - furthest_;
    if (step * direction_ <= 0) {
      if (std::abs(step) <= flat_) return;
      if (direction_ != 0) turns_.push_back(furthest_at_);
      direction_ = step > 0 ? 1 : -1;
    }
    furthest_ = value;
    furthest_at_ = t;
  }

  int axis_;
  double flat_;
  std::vector<double>& turns_;
  /// 0 until it has moved.
  int direction_ = 0;
  double furthest_ = 0;
  double furthest_at_ = 0;
};

template <int FixedDegree>
UvTangent tangent_of_degree(const Curve& curve, double t) {
  const int degree = FixedDegree > 0 ? FixedDegree : curve.degree();
  const std::vector<double>& knots = curve.knots();
  const auto [first, length, values, slopes] = BasisValues{knots, degree, t};
  const int span = first + degree;
  // Measured from the nearer end's control point, which makes a corner exact too.
  const glm::dvec2 origin{curve.points()[t - knots[span] < knots[span + 1] - t ? span - degree : span]};
  glm::dvec3 value{0};
  glm::dvec3 slope{0};
  for (int i = 0; i <= degree; ++i) {
    const glm::dvec3 point = glm::dvec3{glm::dvec2{curve.points()[span - degree + i]} - origin, 1} *
                             (curve.rational() ? curve.weights()[span - degree + i] : 1.0);
    value += values[i] * point;
    slope += slopes[i] * point;
  }
  const glm::dvec2 offset = glm::dvec2{value} / value.z;
  return {origin + offset, (glm::dvec2{slope} - offset * slope.z) / (value.z * length)};
}

}  // namespace

UvTangent uv_tangent(const Curve& curve, double t) {
  // Lines, circles and cubics are most of what parts have.
  switch (curve.degree()) {
    case 1:
      return tangent_of_degree<1>(curve, t);
    case 2:
      return tangent_of_degree<2>(curve, t);
    case 3:
      return tangent_of_degree<3>(curve, t);
    default:
      return tangent_of_degree<0>(curve, t);
  }
}

bool has_corner_at(const Curve& curve, double t) {
  return multiplicity(curve.knots(), t) >= curve.degree();
}

std::vector<double> turns_of(const Curve& curve, glm::dvec2 flat) {
  std::vector<double> turns;
  std::array finders{TurnFinder{0, flat.x, turns}, TurnFinder{1, flat.y, turns}};
  Piece bezier;
  for (const Interval& span : ranges_between(curve, 1)) {
    bezier.assign(curve, span);
    const bool corner = has_corner_at(curve, span.start);
    if (corner) turns.push_back(span.start);
    for (int axis = 0; axis < 2; ++axis) {
      if (corner) finders[axis].start_at(bezier.points.front().position[axis]);
      finders[axis].follow(bezier.points, span);
    }
  }
  turns.push_back(curve.domain().end);
  std::ranges::sort(turns);
  turns.erase(std::unique(turns.begin(), turns.end()), turns.end());
  return turns;
}

double crossing_of(const Curve& curve, int axis, double value, glm::dvec2 from_to, glm::dvec2 values) {
  // Newton's method, kept inside a bracket whose x is below the value.
  glm::dvec2 bracket = values.x < values.y ? from_to : glm::dvec2{from_to.y, from_to.x};
  double t = std::lerp(from_to.x, from_to.y, (value - values.x) / (values.y - values.x));
  for (int round = 0;; ++round) {
    const auto [point, derivative] = uv_tangent(curve, t);
    const double miss = point[axis] - value;
    if (miss == 0) return t;
    (miss < 0 ? bracket.x : bracket.y) = t;
    const double next = t - miss / derivative[axis];
    const bool inside = next >= std::min(bracket.x, bracket.y) && next <= std::max(bracket.x, bracket.y);
    // The next miss would be about the square of this one.
    if (inside && std::abs(next - t) <= 1e-9 * std::abs(from_to.y - from_to.x) &&
        std::abs(miss) <= 1e-9 * std::abs(values.y - values.x)) {
      return next;
    }
    const double middle = (bracket.x + bracket.y) / 2;
    if (middle == bracket.x || middle == bracket.y || (inside && next == t)) return t;
    // Halving always ends, so it takes over where Newton's steps creep.
    t = inside && (round < 8 || round % 2 == 0) ? next : middle;
  }
}

}  // namespace greville
