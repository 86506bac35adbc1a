#include "spline/piece.h"

#include <algorithm>
#include <utility>

#include "spline/knots.h"

namespace greville {
namespace {

/// Copies the knots and points that bear on spans `first` to `last`.
void copy_spans(Piece& piece, const Curve& curve, int first, int last, const glm::dvec3& origin) {
  const int degree = curve.degree();
  piece.degree = degree;
  piece.knots.assign(curve.knots().begin() + first - degree, curve.knots().begin() + last + degree + 2);
  piece.points.clear();
  for (int i = first - degree; i <= last; ++i) {
    piece.points.push_back({curve.points()[i] - origin, curve.rational() ? curve.weights()[i] : 1.0});
  }
}

/// Raises `range.start`, in the first span, and `range.end`, in the last, to full multiplicity.
void clamp_ends(Piece& piece, Interval range) {
  const int degree = piece.degree;
  const int last = static_cast<int>(piece.points.size()) - 1;
  std::vector<double>& knots = piece.knots;
  std::vector<WeightedPoint>& points = piece.points;
  for (int round = 1; round <= degree && knots[round] < range.start; ++round) {
    for (int i = 0; i + round <= degree; ++i) {
      points[i] = blend(points[i], points[i + 1], knots[i + round], knots[i + degree + 1], range.start);
    }
  }
  std::fill_n(knots.begin(), degree + 1, range.start);
  for (int round = 1; round <= degree && knots[last + degree + 1 - round] > range.end; ++round) {
    for (int i = last; i >= last - degree + round; --i) {
      points[i] = blend(points[i - 1], points[i], knots[i], knots[i + degree + 1 - round], range.end);
    }
  }
  std::fill_n(knots.rbegin(), degree + 1, range.end);
}

}  // namespace

WeightedPoint de_boor(std::span<WeightedPoint> points, std::span<const double> knots, double t) {
  const std::size_t degree = points.size() - 1;
  for (std::size_t round = 0; round < degree; ++round) {
    for (std::size_t i = 0; i + round < degree; ++i) {
      points[i] = blend(points[i], points[i + 1], knots[i + round], knots[i + degree], t);
    }
  }
  return points.front();
}

void Piece::assign(const Curve& curve) {
  copy_spans(*this, curve, curve.degree(), static_cast<int>(curve.points().size()) - 1, glm::dvec3{0});
}

void Piece::assign(const Curve& curve, Interval range, const glm::dvec3& origin) {
  copy_spans(*this, curve, span_after(curve.knots(), curve.degree(), range.start),
             span_before(curve.knots(), curve.degree(), range.end), origin);
  clamp_ends(*this, range);
}

void Piece::assign(const Piece& other, Interval range) {
  degree = other.degree;
  const int first = span_after(other.knots, degree, range.start);
  const int last = span_before(other.knots, degree, range.end);
  knots.assign(other.knots.begin() + first - degree, other.knots.begin() + last + degree + 2);
  points.assign(other.points.begin() + first - degree, other.points.begin() + last + 1);
  clamp_ends(*this, range);
}

void Piece::assign_refined(const Piece& other, std::span<const double> added) {
  degree = other.degree;
  knots.clear();
  points.clear();
  int next_knot = 0;
  int next_point = 0;
  for (const double knot : added) {
    // Copy up to the knot's span. Knots on its left are then in the output, and those on its right in `other`.
    const int span = span_before(other.knots, degree, knot);
    knots.insert(knots.end(), other.knots.begin() + next_knot, other.knots.begin() + span + 1);
    points.insert(points.end(), other.points.begin() + next_point, other.points.begin() + span + 1);
    next_knot = span + 1;
    next_point = span;
    const std::size_t last = points.size() - 1;
    for (int back = 0; back < degree; ++back) {
      const std::size_t i = last - back;
      const double to = other.knots[span + degree - back];
      points[i] = knots[i] < to ? blend(points[i - 1], points[i], knots[i], to, knot) : points[i - 1];
    }
    knots.push_back(knot);
  }
  knots.insert(knots.end(), other.knots.begin() + next_knot, other.knots.end());
  points.insert(points.end(), other.points.begin() + next_point, other.points.end());
}

void halve_bezier(std::span<WeightedPoint> first, std::span<WeightedPoint> second) {
  std::ranges::copy(first, second.begin());
  for (std::size_t round = 1; round < first.size(); ++round) {
    for (std::size_t i = 0; i + round < first.size(); ++i) second[i] = blend(second[i], second[i + 1], 0, 1, 0.5);
    first[round] = second[0];
  }
}

std::array<Piece, 2> halves(const Piece& segment) {
  const std::size_t count = segment.points.size();
  std::vector<double> knots(2 * count, 1.0);
  std::fill_n(knots.begin(), count, 0.0);
  std::array parts{Piece{segment.degree, knots, segment.points}, Piece{segment.degree, knots, segment.points}};
  halve_bezier(parts[0].points, parts[1].points);
  return parts;
}

Curve Piece::to_curve(bool function) const {
  std::vector<glm::dvec3> positions;
  std::vector<double> numbers;
  positions.reserve(points.size());
  numbers.reserve(points.size());
  for (const auto& [position, weight] : points) {
    positions.push_back(position);
    numbers.push_back(function ? position.y : weight);
  }
  if (function) return Curve::function(degree, knots, numbers);
  return {degree, knots, std::move(positions), std::move(numbers)};
}

}  // namespace greville
