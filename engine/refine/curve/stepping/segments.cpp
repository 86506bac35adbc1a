#include "refine/curve/stepping/segments.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <numeric>

#include "refine/common/rounding.h"

namespace greville::stepping {
namespace {

/// Turns a span's control points into its Bézier points. It has `2 * degree` knots.
void to_bezier(int degree, const double* knots, glm::dvec4* points) {
  const double start = knots[degree - 1];
  const double end = knots[degree];
  for (int round = 0; round + 1 < degree && knots[round] < start; ++round) {
    for (int i = 0; i + round + 1 < degree; ++i) {
      const double per_width = 1 / (knots[i + degree] - knots[i + round]);
      points[i] = points[i] * ((knots[i + degree] - start) * per_width) +
                  points[i + 1] * ((start - knots[i + round]) * per_width);
    }
  }
  for (int round = 0; round + 1 < degree && knots[2 * degree - round - 1] > end; ++round) {
    for (int i = degree; i > round + 1; --i) {
      const double to = knots[degree + i - round - 1];
      const double per_width = 1 / (to - start);
      points[i] = points[i - 1] * ((to - end) * per_width) + points[i] * ((end - start) * per_width);
    }
  }
}

void elevate_quadratic(std::vector<glm::dvec4>& points) {
  points.push_back(points.back());
  glm::dvec4* cubic = &points[points.size() - 4];
  cubic[2] = cubic[3] + (cubic[1] - cubic[3]) * (2.0 / 3);
  cubic[1] = cubic[0] + (cubic[1] - cubic[0]) * (2.0 / 3);
}

/// Whether the fourth derivative is so large beside the second that it would set the size of the steps.
bool is_wild(std::span<const glm::dvec4> points) {
  const auto second = [&](std::size_t i) {
    const auto at = [&](std::size_t k) { return glm::dvec3{points[k]} / points[k].w; };
    return at(i) - 2.0 * at(i + 1) + at(i + 2);
  };
  const std::size_t degree = points.size() - 1;
  double total_second = 0;
  double most_fourth = 0;
  for (std::size_t i = 0; i + 2 <= degree; ++i) {
    total_second += glm::length(second(i));
    if (i >= 2) most_fourth = std::max(most_fourth, glm::length(second(i - 2) - 2.0 * second(i - 1) + second(i)));
  }
  const double noise = 1e-9 * glm::length(glm::dvec3{points.back() - points.front()});
  const auto p = static_cast<double>(degree);
  constexpr double most_ratio = 40;
  return most_fourth > noise && most_fourth * (p - 1) * (p - 2) * (p - 3) > most_ratio * total_second;
}

/// ∫ √(κ / 8) ds, as if the curve were a parabola at each corner of its control polygon. A cubic is halved first.
double need_of(std::span<const glm::dvec4> points, double size) {
  std::array<glm::vec4, max_degree + 1> polygon;
  std::size_t count = points.size();
  const glm::dvec4 scale{glm::dvec3{1 / size}, 1};
  for (std::size_t i = 0; i < count; ++i) polygon[i] = points[i] * scale;
  const auto degree = static_cast<double>(count - 1);
  if (count == 4) {
    // As B-spline, with knots at the quarters.
    const auto [a, b, c, d] = std::array{polygon[0], polygon[1], polygon[2], polygon[3]};
    polygon[1] = a * 0.75F + b * 0.25F;
    polygon[2] = a * 0.375F + b * 0.5F + c * 0.125F;
    polygon[3] = (a + d) * (3 / 32.0F) + (b + c) * (13 / 32.0F);
    polygon[4] = d * 0.375F + c * 0.5F + b * 0.125F;
    polygon[5] = d * 0.75F + c * 0.25F;
    polygon[6] = d;
    count = 7;
  }
  const auto at = [&](std::size_t i) { return glm::vec3{polygon[i]} * (1 / polygon[i].w); };
  float total = 0;
  glm::vec3 here = at(1);
  glm::vec3 before = here;
  for (std::size_t i = 2; i < count; ++i) {
    const glm::vec3 after = at(i) - here;
    const glm::vec3 turn = glm::cross(before, after);
    total += std::sqrt(std::sqrt(glm::dot(turn, turn) / (glm::dot(before, before) + glm::dot(after, after) + 1e-12F)));
    before = after;
    here += after;
  }
  return total * std::sqrt(size * degree / (8 * (degree - 1)));
}

}  // namespace

void SegmentMaker::make(const Scene& scene, const Members& members, std::span<const std::uint32_t> curves,
                        int most_smooth, Segments& segments) {
  const Curve& first = scene.curves[curves.front()].curve;
  start(first.degree(), first.rational(), segments);
  std::size_t span_count = 0;
  for (const std::uint32_t index : curves) {
    const SpanRange spans = members.spans_of(scene.curves[index].curve);
    span_count += spans.end - spans.first;
  }
  segments.list.reserve(span_count);
  for (const std::uint32_t index : curves) {
    const Curve& curve = scene.curves[index].curve;
    curve.degree() == 3 ? add_spans<3>(curve, index, members.spans_of(curve), most_smooth, segments)
                        : add_spans<0>(curve, index, members.spans_of(curve), most_smooth, segments);
  }
  finish(segments);
}

void SegmentMaker::make(const Piece& piece, const Segment& segment, Segments& segments) {
  const auto& [origin, first_weight] = piece.points.front();
  bool rational = false;
  for (const WeightedPoint& point : piece.points) rational = rational || point.weight != first_weight;
  start(piece.degree, rational, segments);
  for (const auto& [position, weight] : piece.points) points_.emplace_back((position - origin) * weight, weight);
  if (piece.degree == 2) elevate_quadratic(points_);
  segments.list.push_back(segment);
  add_unsorted<0>(origin, 0, points_);
  finish(segments);
}

void SegmentMaker::start(int degree, bool rational, Segments& segments) {
  segments.degree = std::max(degree, 3);
  segments.rational = rational;
  segments.list.clear();
  unsorted_.clear();
  points_.clear();
}

template <int FixedDegree>
void SegmentMaker::add_spans(const Curve& curve, std::uint32_t index, SpanRange spans, int most_smooth,
                             Segments& segments) {
  const int degree = FixedDegree > 0 ? FixedDegree : curve.degree();
  const std::vector<double>& knots = curve.knots();
  bool first = true;
  for (std::size_t i = spans.first; i < spans.end; ++i) {
    if (knots[i] == knots[i + 1]) continue;
    const Join join = first || knots[i - degree] == knots[i] ? Join::none
                      : knots[i - most_smooth] == knots[i]   ? Join::corner
                                                             : Join::smooth;
    first = false;
    const glm::dvec3 origin = curve.points()[i - degree];
    glm::dvec3 extent{0};
    for (std::size_t k = i - degree; k <= i; ++k) {
      const glm::dvec3 offset = curve.points()[k] - origin;
      const double weight = curve.rational() ? curve.weights()[k] / curve.weights()[i] : 1;
      extent = glm::max(extent, glm::abs(offset));
      points_.emplace_back(offset * weight, weight);
    }
    to_bezier(degree, &knots[i - degree + 1], &points_[points_.size() - degree - 1]);
    if (degree == 2) elevate_quadratic(points_);
    const double round_off = (4.0 * degree + 4) * double_step * (extent.x + extent.y + extent.z);
    const Segment segment{{knots[i], knots[i + 1]}, index, join};
    if (degree > 3) {
      add_in_parts(segment, origin, round_off, 0, segments);
    } else {
      segments.list.push_back(segment);
      add_unsorted<3>(origin, round_off, std::span{points_}.last(4));
    }
  }
}

void SegmentMaker::add_in_parts(const Segment& segment, const glm::dvec3& origin, double round_off, int depth,
                                Segments& segments) {
  constexpr int most_halvings = 5;
  const std::size_t count = segments.degree + 1;
  const std::span<glm::dvec4> points = std::span{points_}.last(count);
  const auto [start, end] = segment.range;
  const double middle = start + (end - start) / 2;
  if (depth == most_halvings || middle <= start || middle >= end || !is_wild(points)) {
    segments.list.push_back(segment);
    return add_unsorted<0>(origin, round_off, points);
  }
  std::array<glm::dvec4, max_degree + 1> second_half;
  std::copy(points.begin(), points.end(), second_half.begin());
  for (std::size_t round = 1; round < count; ++round) {
    for (std::size_t i = 0; i + round < count; ++i) second_half[i] = (second_half[i] + second_half[i + 1]) * 0.5;
    points[round] = second_half[0];
  }
  add_in_parts({{start, middle}, segment.curve, segment.join}, origin, 2 * round_off, depth + 1, segments);
  points_.insert(points_.end(), second_half.begin(), second_half.begin() + count);
  add_in_parts({{middle, end}, segment.curve, Join::smooth}, origin, 2 * round_off, depth + 1, segments);
}

template <int FixedDegree>
void SegmentMaker::add_unsorted(const glm::dvec3& origin, double round_off, std::span<glm::dvec4> points) {
  const int degree = FixedDegree > 0 ? FixedDegree : static_cast<int>(points.size()) - 1;
  double most_weight = 0;
  for (int i = 0; i <= degree; ++i) most_weight = std::max(most_weight, points[i].w);
  const double per_weight = 1 / most_weight;
  const glm::dvec3 first = glm::dvec3{points[0]} * (1 / points[0].w);
  double radius = 0;
  for (int i = 0; i <= degree; ++i) {
    points[i] = (points[i] - glm::dvec4{first * points[i].w, 0}) * per_weight;
    radius = std::max(radius, glm::dot(glm::dvec3{points[i]}, glm::dvec3{points[i]}));
  }
  radius = std::sqrt(radius);

  // docs/fast-path.md has these counts.
  const auto size_of = [&](const glm::dvec4& term) {
    return glm::length(glm::dvec3{term}) + radius * std::abs(term.w);
  };
  double roundings = 0;
  if (degree == 3) {
    const double terms = 3 * size_of(points[1] - points[0]) + 3 * size_of(points[2] - 2.0 * points[1] + points[0]) +
                         size_of(points[3] - 3.0 * (points[2] - points[1]) - points[0]);
    roundings = 64 * std::max(radius, terms);
  } else {
    double leg = 0;
    for (int i = 0; i < degree; ++i) leg = std::max(leg, size_of(points[i + 1] - points[i]));
    roundings = (24 + 4 * degree) * (radius + leg * degree / 3);
  }
  const glm::dvec3 start = origin + first;
  round_off += glm::length(start - origin - first);
  const double need = radius > 0 ? need_of(points.first(degree + 1), radius) : 0;
  unsorted_.push_back({start, need < max_coordinate ? need : 0, roundings * unit_round_off + round_off});
}

void SegmentMaker::finish(Segments& segments) {
  const int count = segments.count();
  const int point_count = segments.degree + 1;
  double most_need = std::numeric_limits<double>::min();
  double unit = std::numeric_limits<double>::min();
  for (const Unsorted& segment : unsorted_) {
    most_need = std::max(most_need, segment.need);
    unit = std::max(unit, segment.rounding / unit_round_off);
  }
  segments.unit = unit;

  // A counting sort, as moving curves are made again in every frame.
  constexpr int classes = 128;
  std::array<int, classes + 1> starts{};
  columns_.resize(count);
  for (int i = 0; i < count; ++i) {
    columns_[i] = static_cast<int>((1 - std::sqrt(unsorted_[i].need / most_need)) * (classes - 1));
    ++starts[columns_[i] + 1];
  }
  std::partial_sum(starts.begin(), starts.end(), starts.begin());

  const std::size_t stride = segments.stride();
  segments.origins.resize(3 * stride);
  segments.rows.resize(segments.point_row(point_count) * stride);
  const double per_unit = 1 / unit;
  const double per_root_unit = std::sqrt(per_unit);
  for (int i = 0; i < count; ++i) {
    const int column = starts[columns_[i]]++;
    for (int axis = 0; axis < 3; ++axis) segments.origins[axis * stride + column] = unsorted_[i].origin[axis];
    float* to = segments.rows.data() + column;
    const auto put = [&](double value) {
      *to = static_cast<float>(value);
      to += stride;
    };
    const bool smooth_start = segments.list[i].join == Join::smooth;
    const bool smooth_end = i + 1 < count && segments.list[i + 1].join == Join::smooth;
    put(i);
    put((smooth_start ? 1 : 0) + (smooth_end ? 2 : 0));
    put(unsorted_[i].need * per_root_unit);
    // A vertex at a smooth join may come from the other side of it.
    const double shared =
        std::max(smooth_start ? unsorted_[i - 1].rounding : 0, smooth_end ? unsorted_[i + 1].rounding : 0) / 4;
    put(std::max(unsorted_[i].rounding, shared) * per_unit);
    for (int k = 0; k < point_count; ++k) {
      const glm::dvec4& point = points_[i * point_count + k];
      for (int axis = 0; k > 0 && axis < 3; ++axis) put(point[axis] * per_unit);
      if (segments.rational) put(point.w);
    }
  }
}

}  // namespace greville::stepping
