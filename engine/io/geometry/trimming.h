// What the readers do to the curves of a file to make loops of them.
#pragma once

#include <greville/surface.h>

namespace greville::io {

/// Of degree 1, with a knot at each whole number from 0.
[[nodiscard]] Curve polyline(std::vector<glm::dvec3> points);

/// The curve at −t. Doing it twice gives the same bits back.
[[nodiscard]] Curve backwards(const Curve& curve);

/// The part within a range, which may run either way and, as it often does in files, reach past the domain. Throws
/// `BadEntity` if it holds nothing of that.
[[nodiscard]] Curve part_in(Curve curve, Interval range);
[[nodiscard]] Surface part_in(Surface surface, Interval range_u, Interval range_v);

/// Sets which way the loop runs through each curve so that the gaps between them are least.
void turn_head_to_tail(TrimLoop& loop);

}  // namespace greville::io
