#include "refine/curve/even/spans.h"

#include <glm/geometric.hpp>

#include "refine/common/rounding.h"

namespace greville::even {

void Spans::list(const Scene& scene, const Members& members) {
  degree = 1;
  rational = false;
  runs.clear();
  colors.clear();
  knots.clear();
  owners.clear();
  degrees.clear();
  for (const std::uint32_t index : members.curves) {
    const Curve& curve = scene.curves[index].curve;
    degree = std::max(degree, curve.degree());
    rational = rational || curve.rational();
    const auto [first, end] = members.spans_of(curve);
    for (std::size_t i = first; i < end; ++i) {
      if (curve.knots()[i] == curve.knots()[i + 1]) continue;
      const bool breaks =
          runs.empty() || runs.back().curve != index || curve.knots()[i - curve.degree()] == curve.knots()[i];
      if (breaks) {
        runs.push_back({index, 0});
        colors.push_back(scene.curves[index].color);
      }
      knots.push_back(static_cast<std::uint32_t>(i));
      owners.push_back(static_cast<std::int32_t>(2 * index));
      degrees.push_back(curve.degree());
      runs.back().end = static_cast<std::uint32_t>(knots.size());
    }
  }
  for (const SpanRun& run : runs) ++owners[run.end - 1];
  owners.resize(knots.size() + max_lanes<float>);
  degrees.resize(knots.size() + max_lanes<float>);
  is_listed = true;
}

double least_rounding(const Box& box) {
  // A coefficient, its sum, the view's matrix, its products and sums, and a division, with some to spare.
  constexpr double roundings = 12;
  return roundings * unit_round_off * glm::length(box.size()) / 2;
}

}  // namespace greville::even
