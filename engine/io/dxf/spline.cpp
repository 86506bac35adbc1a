// A DXF spline from whichever of its parts the writer chose to store.
#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/dxf/entities.h"
#include "spline/construct/interpolate.h"

namespace greville::io::dxf {
namespace {

std::optional<glm::dvec3> tangent_of(const Record& record, int code) {
  const glm::dvec3 tangent = record.point(code);
  return tangent == glm::dvec3{0} ? std::nullopt : std::optional{tangent};
}

Curve from_fit_points(const Record& record, bool closed) {
  std::vector<glm::dvec3> points = record.points(11);
  if (points.empty()) throw BadEntity{"it has neither control points nor fit points"};
  const std::optional<glm::dvec3> start_tangent = tangent_of(record, 12);
  const std::optional<glm::dvec3> end_tangent = tangent_of(record, 13);
  if (closed && !start_tangent && !end_tangent) return interpolate_closed(std::move(points));
  if (closed) points.push_back(points.front());
  return interpolate_open(std::move(points), start_tangent, end_tangent);
}

std::vector<double> even_knots(int count, int first, int last) {
  std::vector<double> knots(count);
  for (int i = 0; i < count; ++i) knots[i] = std::clamp(i, first, last) - first;
  return knots;
}

/// A knot repeated more than degree + 1 times has control points that bear on nothing.
void drop_idle_points(int degree, std::vector<double>& knots, std::vector<glm::dvec3>& points,
                      std::vector<double>& weights) {
  if (degree < 1 || knots.size() != points.size() + degree + 1) return;
  if (!weights.empty() && weights.size() != points.size()) return;
  std::size_t kept = 0;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (knots[i] == knots[i + degree + 1]) continue;
    knots[kept] = knots[i];
    points[kept] = points[i];
    if (!weights.empty()) weights[kept] = weights[i];
    ++kept;
  }
  knots.erase(knots.begin() + static_cast<std::ptrdiff_t>(kept), knots.end() - degree - 1);
  points.resize(kept);
  if (!weights.empty()) weights.resize(kept);
}

}  // namespace

Curve spline_of(const Record& record, const SplineCodes& codes, bool closed) {
  std::vector<glm::dvec3> points = record.points(10);
  if (points.empty()) return from_fit_points(record, closed);
  std::vector<double> knots = record.numbers(40);
  std::vector<double> weights = record.numbers(codes.weight);
  const int count = static_cast<int>(points.size());
  const int knot_count = static_cast<int>(knots.size());
  // Where knots are missing, only the stated count tells a damaged spline from a plain one.
  if (knots.empty() && record.integer(codes.point_count) > count) {
    throw BadEntity{
        fmt::format("it announces {} control points, but has {}", record.integer(codes.point_count), count)};
  }

  int degree = record.integer(codes.degree);
  if (degree == 0) degree = knot_count > count + 1 ? knot_count - count - 1 : closed ? 3 : std::clamp(count - 1, 1, 3);
  if (knots.empty()) {
    closed = closed && points.front() != points.back();
    const int end_knots = std::clamp(degree, 0, count - 1);
    knots = closed ? even_knots(count + 1, 0, count) : even_knots(count + end_knots + 1, end_knots, count);
  }
  // Most splines flagged closed or periodic have a full knot vector, and are drawn as stored.
  if (knots.size() == points.size() + 1 && record.integer(codes.knot_count) <= count + 1) {
    return Curve::periodic(degree, knots, std::move(points), std::move(weights));
  }
  drop_idle_points(degree, knots, points, weights);
  return {degree, std::move(knots), std::move(points), std::move(weights)};
}

}  // namespace greville::io::dxf
