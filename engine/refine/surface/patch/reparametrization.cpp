#include "refine/surface/patch/reparametrization.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "spline/knots.h"

namespace greville::surface {

Reparametrization identity_reparametrization(const Axis& axis) {
  const auto [start, end] = axis.domain();
  Reparametrization reparametrization(axis.size());
  for (int i = 0; i < axis.size(); ++i) {
    for (int k = 1; k <= axis.degree; ++k) reparametrization[i] += axis.knots[i + k] - start;
    reparametrization[i] /= axis.degree * (end - start);
  }
  return reparametrization;
}

std::optional<Reparametrization> reparametrization_by_length(const Patch& patch, int axis) {
  const int size = patch.axes[axis].size();
  if (size == 2) return std::nullopt;
  std::vector<double> lengths(patch.axes[1 - axis].size());
  Reparametrization reparametrization(size);
  for (int i = 1; i < size; ++i) {
    for (int row = 0; row < static_cast<int>(lengths.size()); ++row) {
      if (patch.point(axis, i, row).w != patch.point(axis, 0, row).w) return std::nullopt;
      lengths[row] = glm::distance(patch.position(axis, i, row), patch.position(axis, i - 1, row));
    }
    const auto median = lengths.begin() + static_cast<std::ptrdiff_t>(lengths.size() / 2);
    std::nth_element(lengths.begin(), median, lengths.end());
    reparametrization[i] = reparametrization[i - 1] + *median;
  }
  const double total = reparametrization.back();
  if (!(total > 0)) return std::nullopt;

  // A trace of the parameter keeps it rising where control points coincide.
  constexpr double trace = 1e-9;
  const Reparametrization parameter = identity_reparametrization(patch.axes[axis]);
  double largest_difference = 0;
  for (int i = 0; i < size; ++i) {
    reparametrization[i] = std::lerp(reparametrization[i] / total, parameter[i], trace);
    largest_difference = std::max(largest_difference, std::abs(reparametrization[i] - parameter[i]));
  }
  return largest_difference > 1e-13 ? std::optional{reparametrization} : std::nullopt;
}

}  // namespace greville::surface
