// Chaikin's and Lane and Riesenfeld's rounds, which see only the control polygon.
//
// Guarantee: none after a given number of rounds. They converge to the spline only on the knots named below.
// Source: Dahl (2019), §3.1 and appendix A.1.
#include <algorithm>
#include <cmath>

#include "refine/thesis/classic/classic.h"
#include "spline/knots.h"

namespace greville::classic {
namespace {

using CutPolygon = std::vector<WeightedPoint>;

bool has_even_knots(const Curve& curve) {
  // The outermost two bear on nothing.
  const std::span<const double> knots = std::span{curve.knots()}.subspan(1, curve.knots().size() - 2);
  const double step = (knots.back() - knots.front()) / static_cast<double>(knots.size() - 1);
  return std::adjacent_find(knots.begin(), knots.end(),
                            [&](double a, double b) { return std::abs(b - a - step) > 1e-9 * step; }) == knots.end();
}

Points positions_of(const CutPolygon& polygon) {
  Points points;
  points.reserve(polygon.size());
  for (const WeightedPoint& point : polygon) points.push_back(point.position);
  return points;
}

void average_neighbors(CutPolygon& polygon) {
  for (std::size_t i = 0; i + 1 < polygon.size(); ++i) polygon[i] = blend(polygon[i], polygon[i + 1], 0, 1, 0.5);
  polygon.pop_back();
}

/// Doubling each point and averaging `degree` times halves even knots.
CutPolygon halve_even_knots(const CutPolygon& polygon, int degree) {
  CutPolygon finer;
  for (const WeightedPoint& point : polygon) finer.insert(finer.end(), 2, point);
  for (int i = 0; i < degree; ++i) average_neighbors(finer);
  return finer;
}

/// The first and the last of each averaging split a Bézier segment at its middle.
CutPolygon halve_segments(const CutPolygon& polygon, int degree) {
  CutPolygon finer{polygon.front()};
  for (auto start = polygon.begin(); start + 1 != polygon.end(); start += degree) {
    CutPolygon row(start, start + degree + 1);
    CutPolygon second_half;
    while (row.size() > 1) {
      second_half.push_back(row.back());
      average_neighbors(row);
      finer.push_back(row.front());
    }
    finer.insert(finer.end(), second_half.rbegin(), second_half.rend());
  }
  return finer;
}

}  // namespace

bool is_chaikin_limit(const Curve& curve, const ClassicSettings& settings) {
  return curve.degree() == 2 && !curve.rational() && has_even_knots(curve) && settings.cutting_ratio == 0.25;
}

std::vector<Points> cut_corners(const Curve& curve, int rounds, double ratio) {
  check_vertex_count(std::ldexp(static_cast<double>(curve.points().size()), rounds));
  std::vector<Points> polygons;
  for (std::size_t i = 0; i < curve.points().size(); ++i) {
    const bool breaks = i == 0 || curve.knots()[i] == curve.knots()[i + curve.degree()];
    (breaks ? polygons.emplace_back() : polygons.back()).push_back(curve.points()[i]);
  }
  for (Points& polygon : polygons) {
    for (int round = 0; round < rounds && polygon.size() > 1; ++round) {
      Points cut;
      for (std::size_t i = 1; i < polygon.size(); ++i) {
        const glm::dvec3 step = (polygon[i] - polygon[i - 1]) * ratio;
        cut.insert(cut.end(), {polygon[i - 1] + step, polygon[i] - step});
      }
      polygon = std::move(cut);
    }
  }
  return polygons;
}

std::optional<std::vector<Points>> take_midpoints(const Curve& curve, int rounds) {
  const int degree = curve.degree();
  const auto refined = [&](const Piece& piece, CutPolygon (*halve)(const CutPolygon&, int)) {
    check_vertex_count(std::ldexp(static_cast<double>(piece.points.size()), rounds));
    CutPolygon polygon = piece.points;
    for (int round = 0; round < rounds; ++round) polygon = halve(polygon, degree);
    return positions_of(polygon);
  };
  Piece piece;
  if (has_even_knots(curve)) {
    piece.assign(curve);
    return std::vector<Points>{refined(piece, halve_even_knots)};
  }
  std::vector<Points> polylines;
  for (const Interval span : ranges_between(curve, 1)) {
    if (std::min(multiplicity(curve.knots(), span.start), multiplicity(curve.knots(), span.end)) < degree)
      return std::nullopt;
  }
  for (const Interval range : ranges_between(curve, degree + 1)) {
    piece.assign(curve, range);
    polylines.push_back(refined(piece, halve_segments));
  }
  return polylines;
}

}  // namespace greville::classic
