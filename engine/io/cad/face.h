// A face of a CAD model as a trimmed surface.
#pragma once

#include "io/cad/edge_tracer.h"
#include "spline/construct/placed.h"

namespace greville::io::cad {

struct EdgeUse {
  /// In space, and clamped. None for an edge that is a single point.
  std::optional<Curve> curve;
  Sketch sketch;
  bool reversed = false;
  std::optional<std::uint32_t> number = std::nullopt;
};

/// In the order of travel.
using Wire = std::vector<EdgeUse>;

/// IGES has no seams. Where two unshared edges of a face are within `tolerance` in space but far apart in (u, v), they
/// become one, with the next of `edge_count`'s numbers.
void join_seams(std::vector<Wire>& wires, double tolerance, std::uint32_t& edge_count);

/// The surface, cut down to the wires and trimmed by them. Its trim curves lie inside its domain and meet exactly.
/// Where the file's edges miss each other at a corner, the last span of each takes that up. A pole that is not quite a
/// point becomes two halves, which share the next of `edge_count`'s numbers.
[[nodiscard]] Surface trimmed_face(const Surface& surface, const std::vector<Wire>& wires, double tolerance,
                                   std::uint32_t& edge_count);

}  // namespace greville::io::cad
