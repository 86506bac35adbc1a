// The vector kernel of the stepping kernel, compiled for each instruction set and chosen at run time.
#pragma once

#include "refine/curve/job.h"
#include "refine/curve/stepping/table.h"

namespace greville::stepping {

struct Request {
  const Job& job;
  /// Takes the segments to the job's screen.
  const Projection& projection;
  /// How far they may be from their curves already.
  double round_off_px = 0;
};

/// Culls the segments, and finds the edges of those that floats can refine. The control polygon needs cubics.
/// Returns the largest bound, with rounding.
[[nodiscard]] float find_edges(const Segments& segments, const Request& request, Table& table);

/// Writes the vertices to the table's `places`, leaving out the last of a tight polygon, and both ends of a control
/// polygon where it is clamped. It may overwrite the vertex `spare`.
void write_vertices(Table& table, Polygon polygon, glm::vec2* vertices, std::int32_t spare);

}  // namespace greville::stepping
