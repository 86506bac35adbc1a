#include "refine/paint/bezier.h"

#include <greville/curve.h>

#include <algorithm>
#include <utility>

namespace greville::paint {

std::span<glm::dvec4> BezierStack::Scope::take(std::size_t count) {
  if (stack_.used_ == stack_.levels_.size()) stack_.levels_.emplace_back();
  std::vector<glm::dvec4>& level = stack_.levels_[stack_.used_++];
  if (level.size() < count) level.resize(count);
  return {level.data(), count};
}

Bezier BezierStack::Scope::transformed(Bezier segment, const glm::dmat4& matrix) {
  const std::span<glm::dvec4> points = take(segment.size());
  std::ranges::transform(segment, points.begin(), [&](const glm::dvec4& point) { return matrix * point; });
  return points;
}

std::array<Bezier, 2> BezierStack::Scope::split(Bezier segment, double at) {
  const std::size_t count = segment.size();
  const std::span<glm::dvec4> both = take(2 * count);
  const std::span<glm::dvec4> second = both.last(count);
  std::ranges::copy(segment, second.begin());
  for (std::size_t round = 0; round < count; ++round) {
    both[round] = second[0];
    for (std::size_t i = 0; i + round + 1 < count; ++i) second[i] = second[i] * (1 - at) + second[i + 1] * at;
  }
  return {both.first(count), second};
}

Jet jet_of_any(Bezier segment, double t) {
  if (segment.size() == 2) return {segment[0] + (segment[1] - segment[0]) * t, segment[1] - segment[0]};
  std::array<glm::dvec4, max_degree + 1> row;
  row[0] = segment[0];
  row[1] = segment[1];
  std::ranges::copy(segment, row.begin());
  for (std::size_t count = segment.size() - 1; count > 1; --count) {
    for (std::size_t i = 0; i < count; ++i) row[i] += (row[i + 1] - row[i]) * t;
  }
  return {row[0] + (row[1] - row[0]) * t, (row[1] - row[0]) * static_cast<double>(segment.size() - 1)};
}

void add_chords(Bezier segment, double tolerance_px, BezierStack& stack, Tiler& tiler, int depth) {
  constexpr double most_steps = 64;
  const auto add_one = [&] {
    tiler.add_projected(glm::dvec3{segment.front()} / segment.front().w, glm::dvec3{segment.back()} / segment.back().w);
  };
  const auto is_in_front = [](const glm::dvec4& point) { return point.z >= least_w * point.w; };
  if (segment.size() == 2 || depth == most_halvings) return add_one();
  if (std::ranges::all_of(segment, is_in_front)) {
    const Hull hull = hull_of<2>(segment);
    const double steps = std::ceil(std::sqrt(hull.demand / tolerance_px));
    if (!(steps > 1) || are_apart(hull.box, tiler.area())) return add_one();
    // Beyond this, doubles are coarser than the tolerance.
    const bool is_finest = hull.demand < 0x1p-48 * glm::length(hull.box);
    if (is_finest) return add_one();
    if (hull.is_even && steps <= most_steps) {
      const auto on_screen = [](const glm::dvec4& point) { return glm::dvec2{point / point.w} / (point.z / point.w); };
      glm::dvec2 last = on_screen(segment.front());
      const double step = 1 / steps;
      if (hull.is_polynomial && segment.size() == 4) {
        const auto [a, b, c, d] = std::array{last, on_screen(segment[1]), on_screen(segment[2]), on_screen(segment[3])};
        const std::array powers{3.0 * (b - a), 3.0 * (c - b) - 3.0 * (b - a), d - a - 3.0 * (c - b)};
        for (int i = 1; i < steps; ++i) {
          const double t = i * step;
          const glm::dvec2 next = a + (powers[0] + (powers[1] + powers[2] * t) * t) * t;
          tiler.add(std::exchange(last, next), next);
        }
      } else {
        for (int i = 1; i < steps; ++i) {
          const glm::dvec4 point = jet_at(segment, i * step).point;
          const glm::dvec2 next = glm::dvec2{point} / point.z;
          tiler.add(std::exchange(last, next), next);
        }
      }
      return tiler.add(last, on_screen(segment.back()));
    }
  } else {
    // Near the eye's plane, all is far off screen on one side or another.
    const Rectangle& area = tiler.area();
    for (const glm::dvec4 side : {glm::dvec4{0, 0, 1, -least_w},
                                  {1, 0, -area.x, 0},
                                  {-1, 0, area.z, 0},
                                  {0, 1, -area.y, 0},
                                  {0, -1, area.w, 0}}) {
      if (std::ranges::all_of(segment, [&](const glm::dvec4& point) { return glm::dot(point, side) < 0; }))
        return add_one();
    }
    if (depth > 40) return add_one();
  }
  BezierStack::Scope scope{stack};
  for (const Bezier half : scope.split(segment)) add_chords(half, tolerance_px, stack, tiler, depth + 1);
}

}  // namespace greville::paint
