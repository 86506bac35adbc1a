// The method `predict`, on one group of curves. The stepping kernel takes cubics and tight polygons, and the insertion
// kernel the rest.
#pragma once

#include <vector>

#include "refine/curve/insertion/batcher.h"
#include "refine/curve/members.h"
#include "refine/curve/stepping/stepper.h"

namespace greville {

/// What does not depend on the view. It keeps its memory when it expires.
struct Prepared {
  // For the insertion kernel.
  insertion::SubcurveStore store;
  std::vector<insertion::Subcurve> subcurves;
  /// For the stepping kernel: one set for each degree, with and without weights.
  std::vector<stepping::Segments> sets;
  /// The polygon that it is ready for.
  std::optional<Polygon> polygon;

  void expire() { polygon.reset(); }
};

/// One thread's share.
class Predictor {
 public:
  void prepare(const Scene& scene, const Members& members, Polygon polygon, Prepared& prepared);
  void refine(const Job& job, const Prepared& prepared, Output& output);
  /// For one span that is not prepared.
  void refine_span(const Job& job, const Source& span, Output& output);

 private:
  void add_subcurves(const Scene& scene, const Members& members, std::span<const std::uint32_t> curves,
                     Prepared& prepared);

  insertion::Batcher batcher_;
  stepping::Stepper stepper_;
  // Scratch.
  stepping::SegmentMaker maker_;
  std::vector<std::uint32_t> curves_;
  Piece piece_;
  std::vector<Source> sources_;
};

}  // namespace greville
