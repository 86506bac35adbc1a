// Banded linear least squares by Givens rotations, for several rows of control points at once.
//
// Guarantee: it is backward stable, so equations that can be met are met to round-off, however ill-conditioned.
#pragma once

#include <glm/ext/vector_double4.hpp>
#include <span>
#include <vector>

namespace greville::edit {

/// One value for each row of a net.
using Column = std::vector<glm::dvec4>;

class LeastSquares {
 public:
  /// No equation has more than `band` shares.
  LeastSquares(int unknowns, int band, std::size_t rows);

  /// Before any equation that has a share in it.
  void fix(int unknown, const Column& values);
  /// The shares are those of the unknowns from `first` on. Equations with several come in order of `first`.
  void add(int first, std::span<const double> shares, const Column& values, double weight = 1);
  [[nodiscard]] std::vector<Column> solve() const;

 private:
  int band_;
  /// The upper triangle, each of its rows from the diagonal on.
  std::vector<double> triangle_;
  std::vector<Column> values_;
  std::vector<bool> fixed_;
  /// The equation that is being rotated in.
  std::vector<double> shares_;
  Column rest_;
};

}  // namespace greville::edit
