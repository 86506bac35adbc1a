#include "refine/curve/stepping/details.h"

#include <algorithm>

namespace greville::stepping {
namespace {

/// Calls `visit(parameter, vertex)` for each inner vertex of a segment, with the curve's own parameter.
template <class Visit>
void for_each_logged(const Segments& segments, const Table& table, int segment, const Visit& visit) {
  const int column = table.columns[segment];
  const int lane = column % table.lanes;
  const auto [start, end] = segments.list[segment].range;
  const auto [first_entry, end_entry] = table.log_ranges[column / table.lanes];
  for (std::size_t i = first_entry; i < end_entry; ++i) {
    const float* entry = &table.log[i * 3 * table.lanes];
    if (table.log_columns[i] != column - lane || entry[lane] == 0) continue;
    const float* vertex = entry + table.lanes + 2 * lane;
    visit(std::min(start + (end - start) * entry[lane], end), glm::dvec2{vertex[0], vertex[1]});
  }
}

}  // namespace

const Detail& Describer::describe(const Job& job, const Segments& segments, const Table& table, int first, int end) {
  const Curve& curve = job.scene.curves[segments.list[first].curve].curve;
  if (job.settings.polygon == Polygon::tight) {
    describe_tight(curve, job.frustum.projection(), segments, table, first, end);
    return tight_;
  }
  control_.start(curve, {segments.list[first].range.start, segments.list[end - 1].range.end});
  for (int i = first; i < end; ++i) {
    for_each_logged(segments, table, i, [&](double knot, glm::dvec2 /*vertex*/) { control_.add(knot); });
  }
  return control_.finish();
}

void Describer::describe_tight(const Curve& curve, const Projection& projection, const Segments& segments,
                               const Table& table, int first, int end) {
  const double scale = glm::length(projection.x_row);
  const glm::dvec3 right = projection.x_row / scale;
  const glm::dvec3 up = projection.y_row / scale;
  // The point at the curve's own depth that is seen at `vertex`.
  const auto add = [&](double t, glm::dvec2 vertex) {
    scratch_ = piece_.points;
    const glm::dvec3 offset = de_boor(scratch_, std::span{piece_.knots}.subspan(1), t).position;
    const glm::dvec3 clip = projection.clip_offset(offset);
    const glm::dvec2 shift = (vertex * clip.z - glm::dvec2{clip}) / scale;
    tight_.points.push_back(projection.target + (offset + right * shift.x + up * shift.y));
  };
  piece_.assign(curve, segments.list[first].range);
  tight_.points.assign(1, piece_.points.front().position);
  for (int i = first; i < end; ++i) {
    const Interval range = segments.list[i].range;
    const int column = table.columns[i];
    piece_.assign(curve, range, projection.target);
    if (i > first) add(range.start, table.pair(Table::origin_x, column) + table.pair(Table::start_shift_x, column));
    for_each_logged(segments, table, i, add);
  }
  piece_.assign(curve, segments.list[end - 1].range);
  tight_.points.push_back(piece_.points.back().position);
}

}  // namespace greville::stepping
