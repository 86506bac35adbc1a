#include "refine/curve/sampler.h"

#include <algorithm>

namespace greville {

Sampler::Sampler(const Piece& piece) : degree_(piece.degree) {
  std::unique_copy(piece.knots.begin() + degree_, piece.knots.end() - degree_, std::back_inserter(breaks_));
  Piece span;
  for (std::size_t i = 1; i < breaks_.size(); ++i) {
    span.assign(piece, {breaks_[i - 1], breaks_[i]});
    double binomial = 1;
    for (int k = 0; k <= degree_; ++k) {
      terms_.push_back(glm::dvec4{span.points[k].position, 1} * (span.points[k].weight * binomial));
      binomial = binomial * (degree_ - k) / (k + 1);
    }
  }
}

WeightedPoint Sampler::at(double t) const {
  const std::ptrdiff_t span = std::upper_bound(breaks_.begin() + 1, breaks_.end() - 1, t) - breaks_.begin() - 1;
  const double width = breaks_[span + 1] - breaks_[span];
  const double share = (t - breaks_[span]) / width;
  const double rest = (breaks_[span + 1] - t) / width;
  const glm::dvec4* terms = terms_.data() + span * (degree_ + 1);
  glm::dvec4 sum = terms[0];
  double power = 1;
  for (int k = 1; k <= degree_; ++k) {
    power *= share;
    sum = sum * rest + terms[k] * power;
  }
  return {glm::dvec3{sum} / sum.w, sum.w};
}

}  // namespace greville
