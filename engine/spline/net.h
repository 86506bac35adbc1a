// A curve or a surface as rows that share their knots, so that one algorithm edits both.
#pragma once

#include <greville/scene.h>

#include "spline/piece.h"

namespace greville {

/// A curve is a single row.
struct ControlNet {
  std::vector<Piece> rows;
  int degree_across = 0;
  std::vector<double> knots_across = {};

  [[nodiscard]] int degree() const { return rows.front().degree; }
  [[nodiscard]] const std::vector<double>& knots() const { return rows.front().knots; }
  [[nodiscard]] int length() const { return static_cast<int>(rows.front().points.size()); }
  [[nodiscard]] Interval domain() const { return rows.front().domain(); }

  /// With each row changed. The new rows must share their degree and knots.
  template <class Change>
  [[nodiscard]] ControlNet with_rows(const Change& change) const {
    ControlNet net{{}, degree_across, knots_across};
    net.rows.reserve(rows.size());
    for (const Piece& row : rows) net.rows.push_back(change(row));
    return net;
  }
};

[[nodiscard]] ControlNet net_of(const Curve& curve);
[[nodiscard]] ControlNet net_of(const Surface& surface, Direction along);
/// A spline function stays one, and a surface keeps its trimming.
[[nodiscard]] Curve like(const Curve& original, const ControlNet& net);
[[nodiscard]] Surface like(const Surface& original, Direction along, const ControlNet& net);

/// The untrimmed surface.
[[nodiscard]] Surface surface_of_rows(Direction along, const ControlNet& net);

/// The part over this range of the rows, clamped.
[[nodiscard]] ControlNet cut(const ControlNet& net, Interval range);
/// With the ascending knots `added`.
[[nodiscard]] ControlNet refined(const ControlNet& net, std::span<const double> added);
/// The same surface, with its rows in the other direction.
[[nodiscard]] ControlNet transposed(const ControlNet& net);

[[nodiscard]] Box hull_of(const ControlNet& net);
/// A distance that round-off alone can account for.
[[nodiscard]] double round_off_of(const Box& hull);
[[nodiscard]] bool is_clamped(const Piece& piece);

/// The knots and points that bear on the spans from `first` to `last`, as they are.
[[nodiscard]] Piece spans_of(const Piece& piece, int first, int last);
/// Drops the points that a repeated knot at an unclamped end has left without a part in the domain.
void drop_idle_points(Piece& piece);
/// Runs the other way, over the negated parameters.
void reverse(Piece& piece);

}  // namespace greville
