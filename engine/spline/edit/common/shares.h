// What each control point of a span contributes to a point, a derivative, or a control point of a higher degree.
#pragma once

#include <span>
#include <vector>

namespace greville::edit {

/// The blossom of the span's polynomial, raised to the degree `arguments.size()`, as shares of the control points
/// from `span - degree` to `span`. Valid until the next call.
///
/// Guarantee: where the arguments are consecutive knots of an elevated or refined knot vector, and the knot before
/// them lies in the span, no term is negative. The error is then a few roundings at any degree and on any knots.
/// Raising a blossom is averaging it over all ways to leave arguments out, and the Oslo recurrence is linear, so one
/// table for each number left out sums them all in O(degree² · raise).
class BlossomShares {
 public:
  /// A span before the domain is allowed: points that do not exist get no share.
  std::span<const double> operator()(std::span<const double> knots, int degree, int span,
                                     std::span<const double> arguments);

 private:
  std::vector<double> tables_;
};

/// The shares of the same control points in the derivative of this order at `t`.
[[nodiscard]] std::vector<double> derivative_shares(std::span<const double> knots, int degree, int span, double t,
                                                    int order);

}  // namespace greville::edit
