#include "refine/curve/insertion/subcurve.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "refine/curve/insertion/rounding.h"

namespace greville::insertion {
namespace {

/// Each end of a subcurve costs `degree - 1` vertices, so shorter subcurves cull better but draw more.
constexpr int max_spans = 32;
/// A subcurve's length over its shortest span: that span still has 14 of a float's 24 bits.
constexpr double max_unevenness = 1024;

}  // namespace

Subcurve SubcurveStore::add(const Piece& piece, const glm::dvec3& origin, const Source& source) {
  Box box;
  double least_weight = std::numeric_limits<double>::infinity();
  double most_weight = 0;
  for (const auto& [position, weight] : piece.points) {
    box.include(position);
    least_weight = std::min(least_weight, weight);
    most_weight = std::max(most_weight, weight);
  }
  // Offsets are taken from the centre as it was rounded, so that this rounding moves nothing.
  const glm::dvec3 center = origin + box.center();
  const glm::dvec3 local_center = center - origin;
  Subcurve subcurve{.source = source,
                    .center = center,
                    .extent = glm::max(box.high - local_center, local_center - box.low),
                    .start = piece.points.front().position - local_center,
                    .rounding = 0,
                    .least_weight = static_cast<float>(least_weight / most_weight),
                    .first_slot = slot_count,
                    .point_count = static_cast<std::uint16_t>(piece.points.size()),
                    .degree = static_cast<std::uint16_t>(piece.degree)};

  slot_count += subcurve.slot_count();
  if (knots.size() < slot_count + max_lanes<float>) {
    for (std::vector<float>* array : {&knots, &offsets[0], &offsets[1], &offsets[2], &weights}) {
      array->resize(slot_count + max_lanes<float>);
    }
  }
  const auto [start, end] = piece.domain();
  for (int i = 0; i < subcurve.slot_count(); ++i) {
    knots[subcurve.first_slot + i] = static_cast<float>((piece.knots[i + 1] - start) / (end - start));
  }

  const glm::dvec3 per_extent = 1.0 / glm::max(subcurve.extent, std::numeric_limits<double>::min());
  glm::dvec3 previous{0};
  double previous_weight = 0;
  double speed = 0;
  for (int i = 0; i < subcurve.point_count; ++i) {
    const glm::dvec3 offset = (piece.points[i].position - local_center) * per_extent;
    const double weight = piece.points[i].weight / most_weight;
    for (int axis = 0; axis < 3; ++axis) offsets[axis][subcurve.first_slot + i] = static_cast<float>(offset[axis]);
    weights[subcurve.first_slot + i] = static_cast<float>(weight);
    if (i > 0) {
      const glm::dvec3 step = glm::abs(offset * weight - previous);
      const double weight_step = std::abs(weight - previous_weight);
      const double per_width = (end - start) / (piece.knots[i + piece.degree] - piece.knots[i]);
      speed = std::max(speed, piece.degree * (std::max({step.x, step.y, step.z}) + weight_step) * per_width);
    }
    previous = offset * weight;
    previous_weight = weight;
  }
  const bool has_inner_knots = subcurve.point_count > piece.degree + 1;
  subcurve.rounding = relative_rounding(piece.degree, least_weight < most_weight,
                                        has_inner_knots ? speed * most_weight / least_weight : 0);
  return subcurve;
}

void add_subcurve_sources(const Curve& curve, std::uint32_t index, SpanRange range, std::vector<Source>& sources) {
  const std::vector<double>& knots = curve.knots();
  const int degree = curve.degree();
  int spans = 0;
  double shortest = 0;
  for (std::size_t i = range.first; i < range.end; ++i) {
    const double length = knots[i + 1] - knots[i];
    if (length == 0) continue;
    shortest = std::min(shortest, length);
    const bool breaks = spans == 0 || knots[i - degree] == knots[i];
    // A polyline has nothing to refine, so its corners need no subcurves of their own.
    const bool corner = degree > 1 && knots[i - degree + 1] == knots[i];
    if (breaks || corner || spans == max_spans ||
        knots[i + 1] - sources.back().range.start > shortest * max_unevenness) {
      sources.push_back({.curve = index, .range = {knots[i], knots[i]}, .continuous = !breaks});
      spans = 0;
      shortest = length;
    }
    sources.back().range.end = knots[i + 1];
    ++spans;
  }
}

}  // namespace greville::insertion
