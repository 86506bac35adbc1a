// A stand-in for a curve whose own parameter is too coarse to draw it by. With weights 10¹⁸ apart, or in a span that is
// short beside its knots, a visible part of a curve can lie between one double and the next.
//
// Guarantee: the stand-in is the same shape, but for round-off. It is the curve's spans as Bézier segments, each halved
// in a parameter of its own until its weights are alike, on the knots 0, 1, 2 and so on.
#pragma once

#include <greville/refiner.h>

#include "refine/curve/members.h"

namespace greville {

/// At most the share of a span's size that its point moves from one double of the parameter to the next, over these
/// spans. It is 0 where a stand-in would do no better.
[[nodiscard]] double parameter_grain(const Curve& curve, SpanRange spans);

/// Whether in one of these spans that move can be longer than `step`, in model units.
[[nodiscard]] bool needs_respacing(const Curve& curve, SpanRange spans, double step);

struct Respaced {
  Curve curve;
  /// The original's parameter at each of its distinct knots, as near as a double can say.
  std::vector<double> parameters;
  /// How far each coordinate may have moved.
  glm::dvec3 round_off;

  /// From its own parameter to the original's.
  [[nodiscard]] double original_parameter(double t) const;
};

/// One of the spans must have length.
[[nodiscard]] Respaced respaced(const Curve& curve, SpanRange spans);

}  // namespace greville
