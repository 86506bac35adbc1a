#include "spline/edit/common/lifted.h"

#include <algorithm>
#include <cmath>
#include <utility>

namespace greville::edit {

Chart chart_of(std::span<const WeightedPoint> points) {
  const auto differs = [&](const WeightedPoint& point) { return point.weight != points.front().weight; };
  return {points.front(), std::any_of(points.begin(), points.end(), differs)};
}

Lifted lift(const Piece& piece, const Chart& chart) {
  Lifted lifted{piece.degree, piece.knots, std::vector<glm::dvec4>(piece.points.size())};
  for (std::size_t i = 0; i < piece.points.size(); ++i) lifted.points[i] = chart.lift(piece.points[i]);
  return lifted;
}

Piece lower(Lifted lifted, const Chart& chart) {
  Piece piece{lifted.degree, std::move(lifted.knots), std::vector<WeightedPoint>(lifted.points.size())};
  for (std::size_t i = 0; i < piece.points.size(); ++i) piece.points[i] = chart.lower(lifted.points[i]);
  return piece;
}

bool are_usable(std::span<const WeightedPoint> points) {
  return std::all_of(points.begin(), points.end(), [](const WeightedPoint& point) {
    const glm::dvec3& at = point.position;
    return point.weight > 0 && std::isfinite(point.weight) && std::abs(at.x) <= max_coordinate &&
           std::abs(at.y) <= max_coordinate && std::abs(at.z) <= max_coordinate;
  });
}

}  // namespace greville::edit
