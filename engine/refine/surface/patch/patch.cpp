#include "refine/surface/patch/patch.h"

#include <cmath>
#include <glm/geometric.hpp>

#include "spline/basis.h"
#include "spline/knots.h"
#include "spline/piece.h"

namespace greville::surface {
namespace {

struct Tangents {
  glm::dvec3 position;
  /// Zero where round-off is all there is of it.
  glm::dvec3 normal;
};

/// Returns the first and the last of the span's points that have a weight. On the patch's sides they are two.
template <int FixedDegree>
std::pair<int, int> weigh(const Axis& axis, int span, double t, SpanWeights& values, SpanWeights& slopes) {
  const int degree = FixedDegree > 0 ? FixedDegree : axis.degree;
  if (FixedDegree > 0 || (t != axis.knots.front() && t != axis.knots.back())) {
    basis_weights(axis.knots.data(), degree, span, t, values.data(), slopes.data());
    return {0, degree};
  }
  const int first = t == axis.knots.front() ? 0 : degree - 1;
  values[first] = t == axis.knots.front() ? 1 : 0;
  values[first + 1] = 1 - values[first];
  slopes[first] = -degree;
  slopes[first + 1] = degree;
  return {first, first + 1};
}

template <int DegreeU, int DegreeV>
Tangents tangents_of_degrees(const Patch& patch, glm::ivec2 spans, glm::dvec2 uv) {
  const auto& [u, v] = patch.axes;
  const int degree_u = DegreeU > 0 ? DegreeU : u.degree;
  const int degree_v = DegreeV > 0 ? DegreeV : v.degree;
  std::array<SpanWeights, 2> values;
  std::array<SpanWeights, 2> slopes;
  const auto [first_u, last_u] = weigh<DegreeU>(u, spans.x, uv.x, values[0], slopes[0]);
  const auto [first_v, last_v] = weigh<DegreeV>(v, spans.y, uv.y, values[1], slopes[1]);
  glm::dvec4 point{0};
  glm::dvec4 along_u{0};
  glm::dvec4 along_v{0};
  for (int i = first_u; i <= last_u; ++i) {
    const glm::dvec4* row = &patch.point(0, spans.x - degree_u + i, spans.y - degree_v);
    glm::dvec4 value{0};
    glm::dvec4 slope{0};
    for (int j = first_v; j <= last_v; ++j) {
      value += values[1][j] * row[j];
      slope += slopes[1][j] * row[j];
    }
    point += values[0][i] * value;
    along_u += slopes[0][i] * value;
    along_v += values[0][i] * slope;
  }
  const glm::dvec3 position = glm::dvec3{point} / point.w;
  const glm::dvec3 first = glm::dvec3{along_u} - position * along_u.w;
  const glm::dvec3 second = glm::dvec3{along_v} - position * along_v.w;
  const glm::dvec3 area = glm::cross(first, second);
  const double longer = std::max(glm::dot(first, first), glm::dot(second, second));
  const double squared = glm::dot(area, area);
  return {position, squared > least_squared_area * longer * longer ? area / std::sqrt(squared) : glm::dvec3{0}};
}

Tangents tangents_at(const Patch& patch, glm::ivec2 spans, glm::dvec2 uv) {
  // Planes, cylinders, cones and tori are most of what parts have.
  const glm::ivec2 degrees{patch.axes[0].degree, patch.axes[1].degree};
  if (degrees == glm::ivec2{1, 1}) return tangents_of_degrees<1, 1>(patch, spans, uv);
  if (degrees == glm::ivec2{2, 1}) return tangents_of_degrees<2, 1>(patch, spans, uv);
  if (degrees == glm::ivec2{1, 2}) return tangents_of_degrees<1, 2>(patch, spans, uv);
  if (degrees == glm::ivec2{2, 2}) return tangents_of_degrees<2, 2>(patch, spans, uv);
  return tangents_of_degrees<0, 0>(patch, spans, uv);
}

double weight_ratio(const Patch& patch, int axis) {
  double ratio = 1;
  for (int across = 0; across < patch.axes[1 - axis].size(); ++across) {
    Interval weights{1, 0};
    for (int along = 0; along < patch.axes[axis].size(); ++along) {
      const double weight = patch.point(axis, along, across).w;
      weights = {std::min(weights.start, weight), std::max(weights.end, weight)};
    }
    ratio = std::max(ratio, weights.end / weights.start);
  }
  return ratio;
}

}  // namespace

int Axis::span_count() const {
  int count = 0;
  for (int i = degree; i < size(); ++i) count += knots[i] < knots[i + 1] ? 1 : 0;
  return count;
}

void Patch::assign(const Surface& surface, const Ranges& ranges) {
  glm::ivec2 first{0};
  glm::ivec2 count{0};
  std::array<Piece, 2> rows;
  for (const Direction direction : directions) {
    const int axis = static_cast<int>(direction);
    const std::vector<double>& knots = surface.knots(direction);
    const int degree = surface.degree(direction);
    first[axis] = span_after(knots, degree, ranges[axis].start) - degree;
    count[axis] = span_before(knots, degree, ranges[axis].end) + 1 - first[axis];
    rows[axis] = {degree,
                  {knots.begin() + first[axis], knots.begin() + first[axis] + count[axis] + degree + 1},
                  std::vector<WeightedPoint>(count[axis])};
  }
  const auto index = [&](int i, int j) {
    return static_cast<std::size_t>(first.x + i) * surface.size(Direction::v) + first.y + j;
  };
  const glm::dvec3 start = surface.points()[index(0, 0)];
  std::vector<WeightedPoint> net(count.x * count.y);
  Piece clamped;
  for (int i = 0; i < count.x; ++i) {
    for (int j = 0; j < count.y; ++j) {
      rows[1].points[j] = {surface.points()[index(i, j)] - start,
                           surface.rational() ? surface.weights()[index(i, j)] : 1};
    }
    clamped.assign(rows[1], ranges[1]);
    std::copy(clamped.points.begin(), clamped.points.end(), net.begin() + i * count.y);
  }
  axes[1] = {clamped.degree, clamped.knots};
  Box box;
  Interval weights{std::numeric_limits<double>::infinity(), 0};
  for (int j = 0; j < count.y; ++j) {
    for (int i = 0; i < count.x; ++i) rows[0].points[i] = net[i * count.y + j];
    clamped.assign(rows[0], ranges[0]);
    for (int i = 0; i < count.x; ++i) {
      const WeightedPoint& point = net[i * count.y + j] = clamped.points[i];
      box.include(point.position);
      weights = {std::min(weights.start, point.weight), std::max(weights.end, point.weight)};
    }
  }
  axes[0] = {clamped.degree, clamped.knots};

  origin = start + box.center();
  // Offsets are taken from the origin as it was rounded, so that this rounding moves nothing.
  const glm::dvec3 center = origin - start;
  const glm::dvec3 size = box.size();
  unit = std::ldexp(1.0, std::ilogb(std::max({size.x, size.y, size.z, 1e-300})));
  rational = weights.start < weights.end;
  points.resize(net.size());
  for (std::size_t i = 0; i < net.size(); ++i) {
    points[i] = glm::dvec4{(net[i].position - center) / unit, 1} * (net[i].weight / weights.end);
  }
  weight_ratios = rational ? glm::dvec2{weight_ratio(*this, 0), weight_ratio(*this, 1)} : glm::dvec2{1};
}

SurfacePoint Patch::at(glm::dvec2 uv) const {
  const glm::ivec2 spans{span_after(axes[0].knots, axes[0].degree, uv.x),
                         span_after(axes[1].knots, axes[1].degree, uv.y)};
  auto [position, normal] = tangents_at(*this, spans, uv);
  const glm::dvec2 middle{(axes[0].knots[spans.x] + axes[0].knots[spans.x + 1]) / 2,
                          (axes[1].knots[spans.y] + axes[1].knots[spans.y + 1]) / 2};
  // The step towards the middle grows until the limit stands clear of round-off.
  for (double step = 1e-6; normal == glm::dvec3{0} && step < 2; step *= 100) {
    normal = tangents_at(*this, spans, uv + (middle - uv) * step).normal;
  }
  return {origin + unit * position, normal};
}

}  // namespace greville::surface
