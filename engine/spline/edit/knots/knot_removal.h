// Removing one copy of a knot: Böhm's rule, solved for the old points.
//
// That is one equation more than there are unknowns. They are solved from both sides towards the one in the middle,
// so that none divides by a share below a half and round-off cannot grow. What that one misses by is zero exactly if
// the knot is not needed.
#pragma once

#include <greville/curve.h>

#include <algorithm>
#include <array>
#include <glm/geometric.hpp>

#include "spline/edit/common/lifted.h"

namespace greville::edit {

class KnotRemoval {
 public:
  /// `last` is the index of the last of the knot's `copies`.
  KnotRemoval(std::span<const double> knots, int degree, int last, int copies)
      : first_(last - degree - 1), count_(degree - copies + 3) {
    for (int i = 1; i + 1 < count_; ++i) {
      const double from = knots[first_ + i];
      const double to = knots[first_ + i + degree + 1];
      own_[i] = (knots[last] - from) / (to - from);
      previous_[i] = (to - knots[last]) / (to - from);
    }
    while (dropped_ + 2 < count_ && own_[dropped_] >= 0.5) ++dropped_;
  }

  /// The control points that take part. The outer two stay as they are, unless they are all.
  [[nodiscard]] int first() const { return first_; }
  [[nodiscard]] int count() const { return count_; }
  /// Which of those is to be erased afterwards.
  [[nodiscard]] int dropped() const { return dropped_; }

  /// Changes the points that take part. Returns what the dropped one's equation misses by.
  glm::dvec4 solve(std::span<glm::dvec4> points) const {
    for (int i = 1; i < dropped_; ++i) points[i] = (points[i] - previous_[i] * points[i - 1]) / own_[i];
    for (int i = count_ - 2; i > dropped_; --i) points[i] = (points[i] - own_[i] * points[i + 1]) / previous_[i];
    return points[dropped_] - own_[dropped_] * points[dropped_ + 1] - previous_[dropped_] * points[dropped_ - 1];
  }

  /// The same, but all equations miss alike, with alternating signs: the least that the largest miss can be.
  glm::dvec4 solve_evenly(std::span<glm::dvec4> points) const {
    // The two sides of a break meet halfway.
    if (count_ == 2) return points[1] - (points[0] = (points[0] + points[1]) / 2.0);
    std::array<glm::dvec4, max_degree + 2> trial;
    std::copy(points.begin(), points.end(), trial.begin());
    const glm::dvec4 miss = solve(trial) / leverage();
    for (int i = 1; i + 1 < count_; ++i) points[i] -= (i + dropped_) % 2 == 0 ? miss : -miss;
    solve(points);
    return miss;
  }

  /// Gives the points that take part their new places, evenly, and returns about how far off they are.
  double move(std::span<WeightedPoint> points) const {
    const Chart chart{points[dropped_], chart_of(points).rational};
    std::array<glm::dvec4, max_degree + 2> lifted;
    std::transform(points.begin(), points.end(), lifted.begin(),
                   [&](const WeightedPoint& point) { return chart.lift(point); });
    const double width = glm::distance(points.front().position, points.back().position);
    const glm::dvec4 miss = solve_evenly(std::span{lifted}.first(points.size()));
    for (int i = count_ == 2 ? 0 : 1; i + 1 < count_; ++i) {
      if (i != dropped_) points[i] = chart.lower(lifted[i]);
    }
    return glm::length(glm::dvec3{miss}) + std::abs(miss.w) * width;
  }

 private:
  /// How much the dropped equation's miss changes when all the points move by one, with alternating signs.
  [[nodiscard]] double leverage() const {
    double sum = 1;
    double term = 1;
    for (int i = dropped_ - 1; i > 0; --i) sum += term *= previous_[i + 1] / own_[i];
    term = 1;
    for (int i = dropped_ + 1; i + 1 < count_; ++i) sum += term *= own_[i - 1] / previous_[i];
    return sum;
  }

  int first_;
  int count_;
  int dropped_ = 1;
  /// The shares that each point has of the new one in its place and of the one before.
  std::array<double, max_degree + 2> own_;
  std::array<double, max_degree + 2> previous_;
};

}  // namespace greville::edit
