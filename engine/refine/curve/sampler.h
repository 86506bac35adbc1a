// Points of a curve, in time proportional to the degree.
#pragma once

#include <glm/ext/vector_double4.hpp>
#include <vector>

#include "spline/piece.h"

namespace greville {

class Sampler {
 public:
  explicit Sampler(const Piece& piece);

  /// At `t` in the domain.
  [[nodiscard]] WeightedPoint at(double t) const;

 private:
  int degree_;
  /// The distinct knots of the domain.
  std::vector<double> breaks_;
  /// Each span's homogeneous Bézier points, times the binomial coefficients.
  std::vector<glm::dvec4> terms_;
};

}  // namespace greville
