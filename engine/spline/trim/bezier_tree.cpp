#include "spline/trim/bezier_tree.h"

#include "spline/knots.h"
#include "spline/plane/orientation.h"
#include "spline/plane/vectors.h"
#include "spline/trim/uv_curve.h"

namespace greville {
namespace {

/// Points this near are merged when the chords are untangled.
constexpr double clearance = 2;

}  // namespace

void BezierTree::add(std::span<const WeightedPoint> points, Interval range) {
  Part& part = parts_.emplace_back(Part{range});
  part.first_point = static_cast<std::uint32_t>(points_.size());
  part.point_count = static_cast<std::uint32_t>(points.size());
  const glm::dvec2 start{points.front().position};
  const glm::dvec2 end{points.back().position};
  part.box.include(start);
  part.box.include(end);
  for (const WeightedPoint& point : points.subspan(1, points.size() - 2)) {
    part.box.include(glm::dvec2{point.position});
    part.thickness = std::max(part.thickness, distance_to_segment(glm::dvec2{point.position}, start, end));
  }
  points_.insert(points_.end(), points.begin(), points.end());
}

void BezierTree::halve(int part) {
  const std::size_t count = parts_[part].point_count;
  scratch_.resize(2 * count);
  const std::span first{scratch_.data(), count};
  const std::span second{scratch_.data() + count, count};
  std::ranges::copy(points(part), first.begin());
  halve_bezier(first, second);
  const auto [start, end] = parts_[part].range;
  parts_[part].halves = static_cast<int>(parts_.size());
  add(first, {start, (start + end) / 2});
  add(second, {(start + end) / 2, end});
}

Interval BezierTree::reach(int part, glm::dvec2 from, glm::dvec2 direction) const {
  Interval range{std::numeric_limits<double>::infinity(), -std::numeric_limits<double>::infinity()};
  for (const WeightedPoint& point : points(part)) {
    const double along = glm::dot(glm::dvec2{point.position} - from, direction);
    range = {std::min(range.start, along), std::max(range.end, along)};
  }
  return range;
}

bool BezierTree::are_apart(int a, int b) const {
  if (!parts_[a].box.is_near(parts_[b].box, clearance)) return true;
  return std::ranges::any_of(std::array{a, b}, [&](int part) {
    const glm::dvec2 along = direction_of(end(part, 1) - end(part, 0));
    const Interval one = reach(a, end(part, 0), {-along.y, along.x});
    const Interval other = reach(b, end(part, 0), {-along.y, along.x});
    return std::max(one.start - other.end, other.start - one.end) > clearance;
  });
}

bool BezierTree::only_share_an_end(int a, int b) const {
  for (int ends = 0; ends < 4; ++ends) {
    const glm::dvec2 joint = end(a, ends / 2);
    if (glm::distance(joint, end(b, ends % 2)) > clearance) continue;
    // The line that halves the angle between the chords.
    const glm::dvec2 chord_a = end(a, 1 - ends / 2) - joint;
    const glm::dvec2 chord_b = end(b, 1 - ends % 2) - joint;
    const glm::dvec2 towards_a = direction_of(direction_of(chord_a) - direction_of(chord_b));
    return std::min(glm::dot(chord_a, towards_a), -glm::dot(chord_b, towards_a)) > clearance &&
           reach(b, joint, towards_a).end - reach(a, joint, towards_a).start <= 1;
  }
  return false;
}

bool BezierTree::cross_clearly(int a, int b) const {
  return plane::cross_properly(end(a, 0), end(a, 1), end(b, 0), end(b, 1)) &&
         std::abs(cross(direction_of(end(a, 1) - end(a, 0)), direction_of(end(b, 1) - end(b, 0)))) > 1e-3;
}

bool BezierTree::separate(int a, int b, std::size_t most_parts) {
  const auto spare = [&](int part) { return can_halve(parts_[part].range) ? parts_[part].thickness : 0; };
  if (spare(a) < spare(b)) std::swap(a, b);
  if (spare(a) <= finest_) return true;
  if (is_straight(a) ? !cross_clearly(a, b) : are_apart(a, b) || only_share_an_end(a, b)) return true;
  if (parts_[a].halves < 0) {
    if (parts_.size() > most_parts) return false;
    halve(a);
  }
  return separate(parts_[a].halves, b, most_parts) && separate(parts_[a].halves + 1, b, most_parts);
}

double BezierTree::bulge(int part) const {
  if (is_straight(part)) return 0;
  constexpr int steps = 8;
  const std::span<const WeightedPoint> own = points(part);
  std::vector<WeightedPoint> row;
  std::vector<double> knots(2 * own.size() - 2, 1.0);
  std::fill_n(knots.begin(), own.size() - 1, 0.0);
  std::array<glm::dvec2, steps + 1> samples{};
  for (int i = 1; i <= steps; ++i) {
    row.assign(own.begin(), own.end());
    samples[i] = glm::dvec2{de_boor(row, knots, static_cast<double>(i) / steps).position} - end(part, 0);
  }
  const auto area = [&](int stride) {
    double sum = 0;
    for (int i = stride; i <= steps; i += stride) sum += cross(samples[i - stride], samples[i]) / 2;
    return sum;
  };
  // What a polygon misses goes with the square of its steps.
  return area(1) + (area(1) - area(2)) / 3;
}

}  // namespace greville
