// Subcurves: the view-independent, single-precision form in which the fast path keeps curves.
// A subcurve is a clamped part of a curve with no corner inside, short enough for floats to tell its knots apart.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "refine/common/padding.h"
#include "refine/curve/members.h"
#include "refine/curve/output.h"
#include "spline/piece.h"

namespace greville::insertion {

struct Subcurve {
  Source source;
  /// Its control points are `center + extent * offset`, with each offset in [-1, 1].
  glm::dvec3 center;
  glm::dvec3 extent;
  /// Its first point, relative to the centre. It may share it with the subcurve before.
  glm::dvec3 start;
  /// How far floats may move it in the kernel, as a share of its radius on screen.
  float rounding;
  /// Its least weight, where the largest is 1.
  float least_weight;
  std::uint32_t first_slot;
  std::uint16_t point_count;
  std::uint16_t degree;

  /// Knots without the outermost two, which no blossom uses: point i has the knots in slots i to i + degree - 1.
  [[nodiscard]] int slot_count() const { return point_count + degree - 1; }
};

/// The numbers of many subcurves, one array a coordinate.
struct SubcurveStore {
  /// Each subcurve's run from 0 to 1.
  std::vector<float> knots;
  std::array<std::vector<float>, 3> offsets;
  std::vector<float> weights;
  std::uint32_t slot_count = 0;

  /// Stores a clamped piece whose positions are relative to `origin`.
  [[nodiscard]] Subcurve add(const Piece& piece, const glm::dvec3& origin, const Source& source);
};

/// Splits these spans of a curve into the ranges of their subcurves.
void add_subcurve_sources(const Curve& curve, std::uint32_t index, SpanRange range, std::vector<Source>& sources);

}  // namespace greville::insertion
