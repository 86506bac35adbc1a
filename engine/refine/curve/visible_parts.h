// A curve as the smooth pieces that a view sees of it, for the methods that work in double precision.
#pragma once

#include <algorithm>
#include <limits>
#include <vector>

#include "refine/curve/cutter.h"
#include "refine/curve/job.h"
#include "refine/curve/output.h"
#include "spline/knots.h"

namespace greville {

struct VisibleParts {
  std::vector<Source> sources;
  /// On screen, clamped, and without corners unless their degree is 1.
  std::vector<Piece> pieces;
  /// What a bound on the pieces leaves out.
  double rounding_px = 0;
  /// What that leaves of their tolerance.
  double limit_px = 0;
};

/// Whether a span is so much shorter than the piece that second derivatives across the two could overflow.
[[nodiscard]] inline bool has_sliver(const Piece& piece) {
  const double least = (piece.domain().end - piece.domain().start) * 1e-12;
  const auto is_sliver = [&](double start, double end) { return start < end && end - start < least; };
  return std::adjacent_find(piece.knots.begin(), piece.knots.end(), is_sliver) != piece.knots.end();
}

/// A part that is lost for want of digits raises the output's error to infinity.
[[nodiscard]] inline VisibleParts visible_parts(const Job& job, std::uint32_t index, Output& output) {
  const Curve& curve = job.scene.curves[index].curve;
  VisibleParts parts;
  Cutter cutter;
  double tolerance_px = std::numeric_limits<double>::infinity();
  for (const Interval range : ranges_between(curve, std::max(curve.degree(), 2))) {
    const auto take = [&](const ScreenPiece& screen) {
      if (has_sliver(screen.piece)) return false;
      const Interval domain = screen.piece.domain();
      parts.sources.push_back({index, domain, multiplicity(curve.knots(), domain.start) <= curve.degree()});
      parts.pieces.push_back(screen.piece);
      parts.rounding_px = std::max(parts.rounding_px, screen.round_off_px + job.output_rounding_px());
      tolerance_px = std::min(tolerance_px, job.coarseness.at(screen.box.center(), screen.box.size() / 2.0));
      output.count_spans(screen.piece.points.size() - screen.piece.degree);
      return true;
    };
    if (!cutter.cut(curve, range, job.frustum, take)) output.lose_part_of(index);
  }
  parts.limit_px = less_rounding(tolerance_px, parts.rounding_px);
  return parts;
}

}  // namespace greville
