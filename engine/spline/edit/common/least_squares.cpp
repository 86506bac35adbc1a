#include "spline/edit/common/least_squares.h"

#include <algorithm>
#include <cmath>

namespace greville::edit {

LeastSquares::LeastSquares(int unknowns, int band, std::size_t rows)
    : band_(band),
      triangle_(static_cast<std::size_t>(unknowns) * band, 0.0),
      values_(unknowns, Column(rows, glm::dvec4{0})),
      fixed_(unknowns, false) {}

void LeastSquares::fix(int unknown, const Column& values) {
  triangle_[static_cast<std::size_t>(unknown) * band_] = 1;
  values_[unknown] = values;
  fixed_[unknown] = true;
}

void LeastSquares::add(int first, std::span<const double> shares, const Column& values, double weight) {
  const int count = static_cast<int>(shares.size());
  shares_.assign(shares.begin(), shares.end());
  rest_ = values;
  for (int i = 0; i < count; ++i) {
    for (std::size_t row = 0; fixed_[first + i] && row < rest_.size(); ++row)
      rest_[row] -= shares[i] * values_[first + i][row];
    shares_[i] *= fixed_[first + i] ? 0 : weight;
  }
  for (glm::dvec4& value : rest_) value *= weight;

  for (int i = 0; i < count; ++i) {
    double* upper = &triangle_[static_cast<std::size_t>(first + i) * band_];
    // Its square would underflow.
    if (std::abs(shares_[i]) < 1e-150) continue;
    const double length = std::sqrt(upper[0] * upper[0] + shares_[i] * shares_[i]);
    const double cosine = upper[0] / length;
    const double sine = shares_[i] / length;
    const auto rotate = [&](auto& kept, auto& rest) {
      const auto sum = cosine * kept + sine * rest;
      rest = cosine * rest - sine * kept;
      kept = sum;
    };
    for (int k = i; k < count; ++k) rotate(upper[k - i], shares_[k]);
    for (std::size_t row = 0; row < rest_.size(); ++row) rotate(values_[first + i][row], rest_[row]);
  }
}

std::vector<Column> LeastSquares::solve() const {
  std::vector<Column> solution = values_;
  for (std::size_t i = solution.size(); i-- > 0;) {
    const double* upper = &triangle_[i * band_];
    const std::size_t reach = std::min<std::size_t>(band_, solution.size() - i);
    for (std::size_t row = 0; row < solution[i].size(); ++row) {
      for (std::size_t k = 1; k < reach; ++k) solution[i][row] -= upper[k] * solution[i + k][row];
      solution[i][row] /= upper[0];
    }
  }
  return solution;
}

}  // namespace greville::edit
