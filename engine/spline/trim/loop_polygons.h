// Polygons that stand in for the loops, and touch, cross and enclose each other where the curves do.
//
// Guarantee: each curve can be moved onto its chords inside hulls that no other curve or chord enters by more than the
// resolution, or else by less than that. Where two curves are found to be one, both get the same chords; that alone is
// decided by samples, more than two different curves of their degrees can share, up to degree 7.
#pragma once

#include <glm/ext/vector_uint2.hpp>

#include "spline/trim/loop_curves.h"

namespace greville {

struct LoopPolygons {
  /// What a segment stands for.
  struct Chord {
    std::uint32_t loop;
    std::uint32_t curve;
    glm::dvec2 from_to;
    /// The area between the curve and the segment, positive if the curve is on the right.
    double bulge;
    /// Whether the curve is an earlier one, which the loop runs along here.
    bool borrowed;
  };

  /// In units of the resolution.
  std::vector<glm::dvec2> points;
  /// In the order of travel, and one chord for each.
  std::vector<glm::uvec2> segments;
  std::vector<Chord> chords;
};

/// Gives nothing where the curves come near each other so often that it would take about `most_added` more segments.
[[nodiscard]] std::optional<LoopPolygons> polygons_of(const LoopCurves& loops, glm::dvec2 resolution,
                                                      std::size_t most_added);

}  // namespace greville
