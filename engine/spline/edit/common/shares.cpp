#include "spline/edit/common/shares.h"

#include <algorithm>
#include <utility>

#include "spline/basis.h"

namespace greville::edit {

std::span<const double> BlossomShares::operator()(std::span<const double> knots, int degree, int span,
                                                  std::span<const double> arguments) {
  const int count = static_cast<int>(arguments.size());
  const int raise = count - degree;
  const std::size_t order = degree + 1;
  tables_.assign((raise + 1) * order, 0.0);
  tables_[0] = 1;
  for (int seen = 1; seen <= count; ++seen) {
    for (int left_out = std::min(raise, seen); left_out >= std::max(0, seen - degree); --left_out) {
      double* table = &tables_[left_out * order];
      const int taken = seen - left_out;
      raise_level(knots.data(), span, taken, table, split_at(arguments[seen - 1]));
      for (int i = 0; left_out > 0 && i <= taken; ++i) table[i] += (table - order)[i];
    }
  }
  double ways = 1;
  for (int i = 1; i <= raise; ++i) ways = ways * (degree + i) / i;
  const std::span<double> shares = std::span{tables_}.last(order);
  for (double& share : shares) share /= ways;
  return shares;
}

std::vector<double> derivative_shares(std::span<const double> knots, int degree, int span, double t, int order) {
  std::vector<double> shares(degree + 1, 0.0);
  shares[0] = 1;
  for (int k = 1; k <= degree - order; ++k) raise_level(knots.data(), span, k, shares.data(), split_at(t));
  for (int k = degree - order + 1; k <= degree; ++k) {
    raise_level(knots.data(), span, k, shares.data(), [k](double, double) { return std::pair<double, double>{-k, k}; });
  }
  return shares;
}

}  // namespace greville::edit
