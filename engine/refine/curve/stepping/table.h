// The arrays that the kernel works on: a column for each segment that it refines, in rows that fill lanes.
#pragma once

#include <glm/ext/vector_float2.hpp>

#include "refine/curve/job.h"
#include "refine/curve/output.h"
#include "refine/curve/stepping/segments.h"

namespace greville::stepping {

/// In place of a segment's column.
inline constexpr int hidden = -1;
inline constexpr int needs_cutting = -2;

struct Table {
  enum Row : std::uint8_t {
    // From placing.
    number,
    smooth_ends,
    /// Its first point on screen, which the rest is relative to.
    origin_x,
    origin_y,
    /// What its edges are held to, and what that leaves out.
    limit,
    allowance,
    first_step,
    /// Above degree 3, an arc of length h in the parameter is within h⁴ times this of the segment.
    remainder,
    placed_rows,

    // From the stepping kernel.
    /// 0 where it gave up.
    edge_count = placed_rows,
    /// Of the control polygon: the first and last inner knot, and the nearest knots of the neighbours, which are 0 and
    /// 1 at an end that is clamped. One that is on the wrong side of its end leaves the shared vertex to the neighbour.
    first_knot,
    last_knot,
    knot_before,
    knot_after,
    /// Of the tight polygon: from the curve to the first and the last vertex.
    start_shift_x = first_knot,
    start_shift_y,
    end_shift_x,
    end_shift_y,
    /// Its last point on screen.
    end_x,
    end_y,
    /// From here on, each control point has rows for x·w, y·w and, if it is rational, w.
    points,
  };

  int degree = 0;
  bool rational = false;
  /// Whether it is rational in the model too.
  bool weighted = false;
  /// 0 without depths. It has the first point's depth, and is followed by two rows for each Bézier point: how much
  /// deeper that is, times its weight in the model, and that weight.
  int depth_row = 0;
  int count = 0;
  std::size_t stride = 0;
  std::vector<float> rows;
  /// Of all the segments, in their own columns: rows for the first point's x and y on screen, and its 1 / w.
  std::vector<float> origins;
  /// For each segment, its column, or why it has none.
  std::vector<int> columns;
  /// For each column, where in the output its vertices go.
  std::vector<std::int32_t> places;

  /// Columns step in vectors of this many.
  int lanes = 0;
  /// An entry for each step of each vector: the lanes' parameters, which are 0 where there is no inner vertex, and then
  /// their vertices.
  std::vector<float> log;
  /// For each entry, its vertices' depths.
  std::vector<float> depth_log;
  std::size_t logged = 0;
  /// For each entry, its vector's first column.
  std::vector<std::int32_t> log_columns;
  /// For each vector, the entries among which its own are.
  std::vector<std::pair<std::size_t, std::size_t>> log_ranges;

  void fit_log(std::size_t entries) {
    if (log_columns.size() < entries) log_columns.resize(2 * entries);
    if (log.size() < entries * 3 * lanes) log.resize(log_columns.size() * 3 * lanes);
    if (depth_row > 0 && depth_log.size() < entries * lanes) depth_log.resize(log_columns.size() * lanes);
  }

  [[nodiscard]] float* row(int index) { return rows.data() + index * stride; }
  [[nodiscard]] const float* row(int index) const { return rows.data() + index * stride; }
  /// At a column's start (0) or its end (1).
  [[nodiscard]] float depth(int column, int end) const {
    const glm::vec2 point = pair(depth_row + 1 + 2 * end * degree, column);
    return row(depth_row)[column] + point.x / point.y;
  }
  /// Of a row and the next.
  [[nodiscard]] glm::vec2 pair(int index, int column) const { return {row(index)[column], row(index + 1)[column]}; }
};

/// The vector kernel of the stepping kernel, compiled for each instruction set and chosen at run time.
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
/// polygon where it is clamped. The output must have room for one more.
void write_vertices(Table& table, Polygon polygon, Output& output);

}  // namespace greville::stepping
