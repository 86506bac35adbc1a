#include "spline/construct/polyline_within.h"

#include <glm/geometric.hpp>

#include "spline/knots.h"
#include "spline/piece.h"

namespace greville {
namespace {

double distance_from_chord(std::span<const WeightedPoint> points) {
  const glm::dvec3 start = points.front().position;
  const glm::dvec3 chord = points.back().position - start;
  const double square = glm::dot(chord, chord);
  double most = 0;
  for (const WeightedPoint& point : points.subspan(1, points.size() - 2)) {
    const glm::dvec3 offset = point.position - start;
    const double share = square > 0 ? std::clamp(glm::dot(offset, chord) / square, 0.0, 1.0) : 0;
    most = std::max(most, glm::length(offset - chord * share));
  }
  return most;
}

double add_halves(const Piece& segment, const glm::dvec3& origin, double distance, int depth,
                  std::vector<glm::dvec3>& points) {
  // Weights may be 2¹⁰⁰ apart.
  constexpr int deepest = 150;
  const double own = distance_from_chord(segment.points);
  if (own <= std::max(distance, 0x1p-48 * glm::length(segment.points[0].position)) || depth == deepest) {
    points.push_back(origin + segment.points.back().position);
    return own;
  }
  double most = 0;
  for (const Piece& half : halves(segment))
    most = std::max(most, add_halves(half, origin, distance, depth + 1, points));
  return most;
}

}  // namespace

double add_polyline_within(const Curve& curve, Interval range, double distance, std::vector<glm::dvec3>& points) {
  const std::vector<double>& knots = curve.knots();
  Piece segment;
  double most = 0;
  for (double start = range.start; start < range.end;) {
    const int span = span_after(knots, curve.degree(), start);
    const glm::dvec3& origin = curve.points()[span];
    segment.assign(curve, {start, knots[span + 1]}, origin);
    if (start == range.start) points.push_back(evaluate(curve, start));
    most = std::max(most, add_halves(segment, origin, distance, 0, points));
    start = knots[span + 1];
  }
  return most;
}

}  // namespace greville
