// Makes segments that touch, cross or overlap meet only at their ends.
//
// Guarantee: each segment becomes a chain of parts, and chains that met end to end still do. Two parts are then the
// same, or share at most an end, and no end is within the tolerance of another or of a part that does not have it.
// Source: the last round tests every near pair and finds nothing to change. The tolerance is far above round-off, so a
// point that passes the test of distance is clear of the part, and whether two parts cross is decided exactly.
#pragma once

#include <cstdint>
#include <glm/ext/vector_double2.hpp>
#include <glm/ext/vector_uint2.hpp>
#include <optional>
#include <span>
#include <vector>

namespace greville::plane {

struct Untangled {
  /// In the order of the segments, and along each. A segment whose ends have merged has none.
  std::vector<glm::uvec2> parts;
  /// For each part, its segment.
  std::vector<std::uint32_t> sources;
  /// For each of the points that were given, the one that stands for it.
  std::vector<std::uint32_t> merged_into;
  /// How far a chain may be from its segment.
  double moved = 0;
};

/// Segments index `points`, to which the crossings are added. `tolerance` is at least 2⁻⁴⁵ of any coordinate.
/// Gives nothing where that would add more than `most_cuts` parts.
[[nodiscard]] std::optional<Untangled> untangle(std::vector<glm::dvec2>& points, std::span<const glm::uvec2> segments,
                                                double tolerance, std::size_t most_cuts);

}  // namespace greville::plane
