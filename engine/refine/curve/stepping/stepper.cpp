#include "refine/curve/stepping/stepper.h"

#include <hwy/cache_control.h>

namespace greville::stepping {
namespace {

Source source_of(const Segment& first, const Segment& last) {
  return {first.curve, {first.range.start, last.range.end}, first.join != Join::none};
}

}  // namespace

void Stepper::refine(const Job& job, const Segments& segments, insertion::Batcher& general, Output& output) {
  run(segments, {job, job.frustum.projection()}, output, [&](const Segment& segment) {
    job.settings.polygon == Polygon::tight ? cut_tight(job, segment, output)
                                           : general.refine(job, source_of(segment, segment), output);
  });
}

template <class Other>
void Stepper::run(const Segments& segments, const Request& request, Output& output, const Other& other) {
  output.raise_error(find_edges(segments, request, table_));
  output.count_spans(table_.count);
  gather_joints(segments);
  output.warm(table_.logged * table_.lanes);
  const Polygon polygon = request.job.settings.polygon;
  for (int next = 0; next < segments.count(); ++next) {
    next = polygon == Polygon::tight ? add_runs<Polygon::tight>(segments, request.job, next, output)
                                     : add_runs<Polygon::control>(segments, request.job, next, output);
    if (next < segments.count()) other(segments.list[next]);
  }

  const float* numbers = table_.row(Table::number);
  const int count = table_.count;
  for (int column = 0; column < count; ++column)
    table_.places[column] = joints_[static_cast<int>(numbers[column])].place;
  for (int column = 0; polygon == Polygon::control && column < count; ++column) {
    const Joint& joint = joints_[static_cast<int>(numbers[column])];
    table_.row(Table::knot_before)[column] = joint.knot_before;
    table_.row(Table::knot_after)[column] = joint.knot_after;
  }
  output.reserve(1);
  write_vertices(table_, polygon, output);
}

void Stepper::gather_joints(const Segments& segments) {
  const int count = segments.count();
  joints_.resize(std::max<std::size_t>(joints_.size(), count));
  const float* edge_counts = table_.row(Table::edge_count);
  for (int i = 0; i < count; ++i) {
    const int column = table_.columns[i];
    hwy::Prefetch(&segments.list[i]);
    joints_[i].edge_count = 0;
    if (column < 0) continue;
    joints_[i].edge_count = static_cast<int>(edge_counts[column]);
    joints_[i].end = table_.pair(Table::end_x, column);
  }
}

template <Polygon Kind>
int Stepper::add_runs(const Segments& segments, const Job& job, int first, Output& output) {
  const int count = segments.count();
  const Segment* list = segments.list.data();
  const Joint* joints = joints_.data();
  const bool has_lost_depths = job.depths && table_.depth_row == 0;
  const bool describes = job.details || has_lost_depths;
  while (first < count) {
    SmoothRun smooth{first, first + 1, joints[first].edge_count};
    if (smooth.edge_count > 0) {
      for (; smooth.end < count && list[smooth.end].join == Join::smooth && joints[smooth.end].edge_count > 0;
           ++smooth.end) {
        smooth.edge_count += joints[smooth.end].edge_count;
      }
      Kind == Polygon::tight ? add_tight(list, smooth, output) : add_control(list, smooth, output);
      if (describes) {
        const Detail& detail = describer_.describe(job, segments, table_, first, smooth.end);
        if (job.details) output.describe(detail);
        if (has_lost_depths) output.set_depths(job, output.vertex_count() - detail.points.size(), detail.points);
      }
      if (table_.depth_row > 0) {
        const int count_here = smooth.edge_count + (Kind == Polygon::tight ? 1 : 3);
        float* end = output.depths() + output.vertex_count();
        end[-count_here] = table_.depth(table_.columns[first], 0);
        end[-1] = table_.depth(table_.columns[smooth.end - 1], 1);
      }
    } else if (table_.columns[first] != hidden) {
      break;
    }
    first = smooth.end;
  }
  return first;
}

inline void Stepper::add_tight(const Segment* list, SmoothRun smooth, Output& output) {
  output.reserve(smooth.edge_count + 1);
  glm::vec2* to = output.append(source_of(list[smooth.first], list[smooth.end - 1]), smooth.edge_count + 1);
  auto place = static_cast<std::int32_t>(to - output.vertices());
  for (int i = smooth.first; i < smooth.end; ++i) {
    joints_[i].place = place;
    place += joints_[i].edge_count;
  }
  to[smooth.edge_count] = joints_[smooth.end - 1].end;
}

inline void Stepper::add_control(const Segment* list, SmoothRun smooth, Output& output) {
  const glm::vec2 start = table_.pair(Table::origin_x, table_.columns[smooth.first]);
  output.reserve(smooth.edge_count + 3);
  glm::vec2* to = output.append(source_of(list[smooth.first], list[smooth.end - 1]), smooth.edge_count + 3);
  const auto width_of = [&](int i) { return list[i].range.end - list[i].range.start; };

  auto place = static_cast<std::int32_t>(to - output.vertices()) + 1;
  joints_[smooth.first].place = place;
  joints_[smooth.first].knot_before = 0;
  for (int i = smooth.first + 1; i < smooth.end; ++i) {
    place += joints_[i - 1].edge_count;
    // The wider span gives the vertex that the two share: the other's knot is then near, and nothing is magnified.
    const auto ratio = static_cast<float>(width_of(i - 1) / width_of(i));
    const float after = 1 + table_.row(Table::first_knot)[table_.columns[i]] / ratio;
    const float before = (table_.row(Table::last_knot)[table_.columns[i - 1]] - 1) * ratio;
    // Tables, as a branch here could not be predicted.
    const int earlier_gives = ratio > 1 ? 1 : 0;
    joints_[i - 1].knot_after = std::array{0.0F, after}[earlier_gives];
    joints_[i].knot_before = std::array{before, 1.0F}[earlier_gives];
    joints_[i].place = place + earlier_gives;
  }
  joints_[smooth.end - 1].knot_after = 1;
  to[0] = start;
  to[smooth.edge_count + 2] = joints_[smooth.end - 1].end;
}

void Stepper::cut_tight(const Job& job, const Segment& segment, Output& output) {
  if (!for_parts_) for_parts_ = std::make_unique<Stepper>();
  const auto take = [&](const ScreenPiece& screen) {
    output.count_cut();
    const Interval range = screen.piece.domain();
    const bool starts = segment.join == Join::none && range.start == segment.range.start;
    maker_.make(screen.piece, {range, segment.curve, starts ? Join::none : Join::corner}, part_);
    bool taken = true;
    for_parts_->run(part_, {job, Projection{}, screen.round_off_px}, output,
                    [&](const Segment& /*part*/) { taken = false; });
    return taken;
  };
  if (!cutter_.cut(job.scene.curves[segment.curve].curve, segment.range, job.frustum, take)) {
    output.lose_part_of(segment.curve);
  }
}

}  // namespace greville::stepping
