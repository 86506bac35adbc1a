// Curve extension on uniform knots, as published.
//
// Source: Lu, Shi, Yong, Gu and Song (2016), Algorithm 1. `matrix_` holds the rows of their Mₚ, each times the
// factorial of its power, which are the w of Eq. (8).
//
// There is no guarantee: with positions alone, the recurrence multiplies any deviation by 3.7 a target at degree 3,
// and by 9.9 at degree 4. The caller checks the result.
#pragma once

#include "spline/edit/common/lifted.h"

namespace greville::edit {

/// Targets in homogeneous coordinates.
struct LiftedTargets {
  /// How many values each has: its position, and its derivatives.
  std::vector<int> counts;
  std::vector<glm::dvec4> values;
};

class UniformExtension {
 public:
  explicit UniformExtension(int degree);

  /// The curve is clamped at its end. Each value adds one control point, and one span as long as the curve's last.
  void extend(Lifted& curve, const LiftedTargets& targets) const;

 private:
  /// Eqs. (9) and (10). `points` are the `degree` that bear on the target, of which the last are unknown.
  void solve(std::span<glm::dvec4> points, std::span<const glm::dvec4> values, double spacing) const;

  int degree_;
  std::vector<double> integers_;
  std::vector<std::vector<double>> matrix_;
  /// For a position alone: the shares of the points before, and then of the target, in the new point.
  std::vector<double> recurrence_;
};

}  // namespace greville::edit
