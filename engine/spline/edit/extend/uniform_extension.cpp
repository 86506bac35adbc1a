#include "spline/edit/extend/uniform_extension.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "spline/edit/common/least_squares.h"
#include "spline/edit/common/shares.h"
#include "spline/edit/knots/knot_removal.h"

namespace greville::edit {
namespace {

/// Böhm's rule for the knot at which the last span starts, which has this many copies.
void repeat_last_knot(Lifted& curve, int copies) {
  const int last = static_cast<int>(curve.points.size()) - 1;
  const double knot = curve.knots[last];
  curve.points.insert(curve.points.end() - copies, curve.points[last - copies]);
  for (int i = last - copies; i > last - curve.degree; --i) {
    const double share = (knot - curve.knots[i]) / (curve.knots[i + curve.degree] - curve.knots[i]);
    curve.points[i] = curve.points[i - 1] + (curve.points[i] - curve.points[i - 1]) * share;
  }
  curve.knots.insert(curve.knots.begin() + last, knot);
}

}  // namespace

UniformExtension::UniformExtension(int degree) : degree_(degree), integers_(2 * degree + 2) {
  std::iota(integers_.begin(), integers_.end(), 0.0);
  for (int order = 0; order < degree; ++order)
    matrix_.push_back(derivative_shares(integers_, degree, degree, degree, order));
  recurrence_.assign(matrix_.front().begin(), matrix_.front().begin() + degree);
  const double last = std::exchange(recurrence_.back(), 1.0);
  for (double& share : recurrence_) share /= last;
}

void UniformExtension::solve(std::span<glm::dvec4> points, std::span<const glm::dvec4> values, double spacing) const {
  const int count = static_cast<int>(values.size());
  const int known = degree_ - count;
  LeastSquares system{count, count, 1};
  double scale = 1;
  for (int order = 0; order < count; ++order, scale *= spacing) {
    glm::dvec4 rest = values[order] * scale;
    for (int i = 0; i < known; ++i) rest -= matrix_[order][i] * points[i];
    system.add(0, std::span{matrix_[order]}.subspan(known, count), {rest});
  }
  const std::vector<Column> solution = system.solve();
  for (int i = 0; i < count; ++i) points[known + i] = solution[i].front();
}

void UniformExtension::extend(Lifted& curve, const LiftedTargets& targets) const {
  std::vector<glm::dvec4>& points = curve.points;
  std::vector<double>& knots = curve.knots;
  const int degree = degree_;

  // §3.1: the last span becomes a Bézier curve, and then a uniform one.
  int copies = 1;
  while (copies < degree && knots[points.size() - 1 - copies] == knots[points.size() - 1]) ++copies;
  for (int have = copies; have < degree; ++have) repeat_last_knot(curve, have);
  const int joint = static_cast<int>(points.size()) - 1;
  const double end = knots.back();
  const double spacing = end - knots[joint];
  const glm::dvec4 joint_point = points[joint - degree];
  std::array<double, 2 * max_degree + 2> half_clamped;
  for (int i = 0; i < 2 * degree + 2; ++i) half_clamped[i] = std::min(i, degree + 1);
  unclamp_points(points.begin() + joint - degree, half_clamped.begin(), degree);
  unclamp_points(points.rbegin(), integers_.begin(), degree);

  // §3.2.
  points.resize(points.size() + targets.values.size());
  const double* shares = recurrence_.data();
  const glm::dvec4* values = targets.values.data();
  glm::dvec4* bearing = &points[joint + 1 - degree];
  for (const int count : targets.counts) {
    bearing += count;
    if (count == 1) {
      glm::dvec4 rest = *values * shares[degree - 1];
      for (int i = 0; i + 1 < degree; ++i) rest -= shares[i] * bearing[i];
      bearing[degree - 1] = rest;
    } else {
      solve({bearing, bearing + degree}, {values, values + count}, spacing);
    }
    values += count;
  }

  // §3.3: clamp, join, and remove the copies of the knot again.
  clamp_points(points.rbegin(), integers_.begin(), degree);
  const int added = static_cast<int>(targets.values.size());
  knots.resize(knots.size() + added);
  for (int i = 1; i <= added + degree; ++i) knots[joint + 1 + i] = end + std::min(i, added) * spacing;
  for (int i = 0; i < 2 * degree + 2; ++i) half_clamped[i] = std::min(i, degree + 1 + added);
  clamp_points(points.begin() + joint - degree, half_clamped.begin(), degree);
  points[joint - degree] = joint_point;
  for (int have = degree, last = joint; have > copies; --have, --last) {
    const KnotRemoval removal{knots, degree, last, have};
    removal.solve(std::span{points}.subspan(removal.first(), removal.count()));
    points.erase(points.begin() + removal.first() + removal.dropped());
    knots.erase(knots.begin() + last);
  }
}

}  // namespace greville::edit
