#include "io/obj/basis.h"

#include <fmt/format.h>

#include <cmath>

#include "io/common/reading.h"

namespace greville::io::obj {

Basis::Basis(Type type, const Attributes& attributes, std::vector<double> parameters)
    : degree_(type == Type::cardinal ? 3 : attributes.degree) {
  if (degree_ == 0) throw BadEntity{"no \"deg\" gives its degree"};
  if (parameters.empty()) throw BadEntity{"no \"parm\" gives its parameters"};
  const std::size_t order = degree_ + 1;
  if (const std::size_t least = type == Type::bspline ? 2 * order : 2; parameters.size() < least) {
    throw BadEntity{fmt::format("\"parm\" needs at least {} values, but has {}", least, parameters.size())};
  }
  if (type == Type::bspline) {
    knots_ = std::move(parameters);
    given_size_ = size();
    return;
  }

  if (type == Type::bezier) {
    step_ = degree_;
  } else if (type == Type::cardinal) {
    step_ = 1;
    set_matrix({0, -0.5, 1, -0.5, 1, 0, -2.5, 1.5, 0, 0.5, 2, -1.5, 0, 0, -0.5, 0.5});
  } else if (type == Type::taylor) {
    step_ = order;
    std::vector<double> identity(order * order);
    for (std::size_t i = 0; i < order; ++i) identity[i * order + i] = 1;
    set_matrix(identity);
  } else {
    step_ = attributes.step;
    if (step_ == 0 || attributes.matrix.size() != order * order) {
      throw BadEntity{fmt::format(R"(a basis matrix needs a "step", and a "bmat" of {} numbers)", order * order)};
    }
    set_matrix(attributes.matrix);
  }
  if (parameters.size() * degree_ > max_control_points) {
    throw BadEntity{fmt::format("it has more than the limit of {} control points", max_control_points)};
  }
  given_size_ = (parameters.size() - 2) * step_ + order;
  for (std::size_t i = 0; i < parameters.size(); ++i) {
    knots_.insert(knots_.end(), joined_ && i > 0 && i + 1 < parameters.size() ? degree_ : order, parameters[i]);
  }
}

/// Row i of `powers` holds the coefficients of basis function i.
void Basis::set_matrix(const std::vector<double>& powers) {
  const std::size_t order = degree_ + 1;
  to_bezier_.assign(order, std::vector<double>(order));
  for (std::size_t k = 0; k < order; ++k) {
    // t^j has the Bézier coefficients C(k, j) / C(degree, j).
    double share = 1;
    for (std::size_t j = 0; j <= k; ++j) {
      for (std::size_t i = 0; i < order; ++i) to_bezier_[k][i] += share * powers[i * order + j];
      if (j < k) share *= static_cast<double>(k - j) / static_cast<double>(degree_ - j);
    }
  }
  joined_ = step_ < order;
  for (std::size_t i = 0; joined_ && i < order + step_; ++i) {
    const double ending = i < order ? to_bezier_.back()[i] : 0;
    const double starting = i >= step_ ? to_bezier_.front()[i - step_] : 0;
    // Files round a sixth to a few digits.
    joined_ = std::abs(ending - starting) < 1e-4;
  }
}

std::vector<WeightedPoint> Basis::convert(std::vector<WeightedPoint> rows, bool rational) const {
  if (to_bezier_.empty()) return rows;
  std::vector<WeightedPoint> result;
  for (std::size_t row = 0; row < rows.size(); row += given_size_) {
    for (std::size_t first = row; first + degree_ < row + given_size_; first += step_) {
      for (int k = joined_ && first > row ? 1 : 0; k <= degree_; ++k) {
        WeightedPoint sum{glm::dvec3{0}, 0};
        for (int i = 0; i <= degree_; ++i) {
          const double share = to_bezier_[k][i] * rows[first + i].weight;
          sum = {sum.position + share * rows[first + i].position, sum.weight + share};
        }
        result.push_back(rational ? WeightedPoint{sum.position / sum.weight, sum.weight} : WeightedPoint{sum.position});
      }
    }
  }
  return result;
}

}  // namespace greville::io::obj
