#include "support/reference.h"

#include <algorithm>
#include <cmath>

#include "refine/curve/edge_bound.h"
#include "spline/plane/vectors.h"

namespace greville::test {
namespace {

constexpr int cells = 16;

std::vector<double> predicted_knots(const Curve& curve, double tolerance_px) {
  const double reach = 0.75 * tolerance_px * 24 / (curve.degree() + 1);
  std::vector<double> knots;
  for (std::size_t span = curve.degree(); span < curve.points().size(); ++span) {
    const double start = curve.knots()[span];
    const double width = (curve.knots()[span + 1] - start) / cells;
    if (width == 0) continue;
    std::vector<double> needs{0};
    for (int cell = 0; cell < cells; ++cell) {
      const double t = start + (cell + 0.5) * width;
      const double across = cross(direction_of(derivative(curve, t)), derivative(curve, t, 2));
      needs.push_back(needs.back() + width * std::sqrt(std::abs(across) / reach) + 0.3 / cells);
    }
    const int intervals = static_cast<int>(std::ceil(needs.back()));
    for (int i = 1; i < intervals; ++i) {
      const double level = needs.back() * i / intervals;
      const auto cell = std::upper_bound(needs.begin(), needs.end(), level) - 1;
      knots.push_back(start +
                      width * (static_cast<double>(cell - needs.begin()) + (level - cell[0]) / (cell[1] - cell[0])));
    }
  }
  return knots;
}

std::vector<double> edge_bounds(const Curve& curve, const Curve& refined) {
  Piece piece;
  piece.assign(curve);
  const Sampler sampler{piece};
  piece.assign(refined);
  EdgeBounds bounds;
  bounds.prepare(whole_polygon(piece));
  std::vector<double> result(piece.points.size() - 1);
  for (std::size_t edge = 0; edge < result.size(); ++edge) result[edge] = bounds.bound(sampler, static_cast<int>(edge));
  return result;
}

}  // namespace

Curve refine_plainly(const Curve& curve, double tolerance_px) {
  Curve refined = insert_knots(curve, predicted_knots(curve, tolerance_px));
  while (true) {
    const std::vector<double> bounds = edge_bounds(curve, refined);
    const auto worst = std::max_element(bounds.begin(), bounds.end());
    if (*worst <= tolerance_px) return refined;
    const double* knots = refined.knots().data() + 1;
    const int slot = interval_to_halve(knots, curve.degree(), static_cast<int>(worst - bounds.begin()));
    refined = insert_knot(refined, (knots[slot] + knots[slot + 1]) / 2);
  }
}

double plain_bound(const Curve& curve, const Curve& refined) {
  const std::vector<double> bounds = edge_bounds(curve, refined);
  return *std::max_element(bounds.begin(), bounds.end());
}

}  // namespace greville::test
