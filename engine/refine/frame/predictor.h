// The method `predict`, on one block of curves. The march takes cubics and tight polygons, and the general kernel the
// rest.
#pragma once

#include <vector>

#include "refine/curve/insertion/batcher.h"
#include "refine/curve/members.h"
#include "refine/curve/stepping/stepper.h"

namespace greville::fast {

/// What does not depend on the view. It keeps its memory when it expires.
struct Prepared {
  // For the general kernel.
  StrandStore store;
  std::vector<Strand> strands;
  /// For the march: one set for each degree, with and without weights.
  std::vector<march::Segments> sets;
  /// The polygon that it is ready for.
  std::optional<Polygon> polygon;

  void expire() { polygon.reset(); }
};

/// One thread's share.
class FastPath {
 public:
  void prepare(const Scene& scene, const Members& members, Polygon polygon, Prepared& prepared);
  void refine(const Job& job, const Prepared& prepared, Output& output);

 private:
  void add_strands(const Scene& scene, const Members& members, std::span<const std::uint32_t> curves,
                   Prepared& prepared);

  Feeder feeder_;
  march::Marcher marcher_;
  // Scratch.
  march::SegmentMaker maker_;
  std::vector<std::uint32_t> curves_;
  Piece piece_;
  std::vector<Source> sources_;
};

}  // namespace greville::fast
