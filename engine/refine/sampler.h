// Points of a curve on screen, in time proportional to the degree.
#pragma once

#include <vector>

#include "spline/piece.h"

namespace greville {

class Sampler {
 public:
  /// The piece's positions are on screen.
  explicit Sampler(const Piece& piece);

  /// (x·w, y·w, w) at `t`, in the domain.
  [[nodiscard]] glm::dvec3 at(double t) const;

 private:
  int degree_;
  /// The distinct knots of the domain.
  std::vector<double> breaks_;
  /// Each span's homogeneous Bézier points, times the binomial coefficients.
  std::vector<glm::dvec3> terms_;
};

[[nodiscard]] inline glm::dvec3 homogeneous(const WeightedPoint& point) {
  return {point.position.x * point.weight, point.position.y * point.weight, point.weight};
}

}  // namespace greville
