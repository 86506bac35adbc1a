#include "refine/curve/stepping/stepper.h"

#include <hwy/cache_control.h>

namespace greville::march {
namespace {

Source source_of(const Segment& first, const Segment& last) {
  return {first.curve, {first.range.start, last.range.end}, first.join != Join::none};
}

}  // namespace

void Marcher::refine(const Job& job, const Segments& segments, fast::Feeder& general, Output& output) {
  run(segments, {job, job.frustum.projection()}, output, [&](const Segment& segment) {
    job.settings.polygon == Polygon::tight ? cut_tight(job, segment, output)
                                           : general.refine(job, source_of(segment, segment), output);
  });
}

template <class Other>
void Marcher::run(const Segments& segments, const Order& order, Output& output, const Other& other) {
  output.raise_error(find_edges(segments, order, field_));
  output.count_spans(field_.count);
  gather_links(segments);
  output.warm(field_.logged * field_.lanes);
  const Polygon polygon = order.job.settings.polygon;
  for (int next = 0; next < segments.count(); ++next) {
    next = polygon == Polygon::tight ? add_chains<Polygon::tight>(segments, order.job, next, output)
                                     : add_chains<Polygon::control>(segments, order.job, next, output);
    if (next < segments.count()) other(segments.list[next]);
  }

  const float* numbers = field_.row(Field::number);
  const int count = field_.count;
  for (int column = 0; column < count; ++column)
    field_.places[column] = links_[static_cast<int>(numbers[column])].place;
  for (int column = 0; polygon == Polygon::control && column < count; ++column) {
    const Link& link = links_[static_cast<int>(numbers[column])];
    field_.row(Field::knot_before)[column] = link.knot_before;
    field_.row(Field::knot_after)[column] = link.knot_after;
  }
  output.reserve(1);
  write_vertices(field_, polygon, output.vertices(), static_cast<std::int32_t>(output.vertex_count()));
}

void Marcher::gather_links(const Segments& segments) {
  const int count = segments.count();
  links_.resize(std::max<std::size_t>(links_.size(), count));
  const float* edge_counts = field_.row(Field::edge_count);
  for (int i = 0; i < count; ++i) {
    const int column = field_.columns[i];
    hwy::Prefetch(&segments.list[i]);
    links_[i].edge_count = 0;
    if (column < 0) continue;
    links_[i].edge_count = static_cast<int>(edge_counts[column]);
    links_[i].end = field_.pair(Field::end_x, column);
  }
}

template <Polygon Kind>
int Marcher::add_chains(const Segments& segments, const Job& job, int first, Output& output) {
  const int count = segments.count();
  const Segment* list = segments.list.data();
  const Link* links = links_.data();
  const bool details = job.details;
  while (first < count) {
    Chain chain{first, first + 1, links[first].edge_count};
    if (chain.edge_count > 0) {
      for (; chain.end < count && list[chain.end].join == Join::smooth && links[chain.end].edge_count > 0;
           ++chain.end) {
        chain.edge_count += links[chain.end].edge_count;
      }
      Kind == Polygon::tight ? add_tight(list, chain, output) : add_control(list, chain, output);
      if (details) output.describe(describer_.describe(job, segments, field_, first, chain.end));
    } else if (field_.columns[first] != hidden) {
      break;
    }
    first = chain.end;
  }
  return first;
}

inline void Marcher::add_tight(const Segment* list, Chain chain, Output& output) {
  output.reserve(chain.edge_count + 1);
  glm::vec2* to = output.append(source_of(list[chain.first], list[chain.end - 1]), chain.edge_count + 1);
  auto place = static_cast<std::int32_t>(to - output.vertices());
  for (int i = chain.first; i < chain.end; ++i) {
    links_[i].place = place;
    place += links_[i].edge_count;
  }
  to[chain.edge_count] = links_[chain.end - 1].end;
}

inline void Marcher::add_control(const Segment* list, Chain chain, Output& output) {
  const glm::vec2 start = field_.pair(Field::origin_x, field_.columns[chain.first]);
  output.reserve(chain.edge_count + 3);
  glm::vec2* to = output.append(source_of(list[chain.first], list[chain.end - 1]), chain.edge_count + 3);
  const auto width_of = [&](int i) { return list[i].range.end - list[i].range.start; };

  auto place = static_cast<std::int32_t>(to - output.vertices()) + 1;
  links_[chain.first].place = place;
  links_[chain.first].knot_before = 0;
  for (int i = chain.first + 1; i < chain.end; ++i) {
    place += links_[i - 1].edge_count;
    // The wider span gives the vertex that the two share: the other's knot is then near, and nothing is magnified.
    const auto ratio = static_cast<float>(width_of(i - 1) / width_of(i));
    const float after = 1 + field_.row(Field::first_knot)[field_.columns[i]] / ratio;
    const float before = (field_.row(Field::last_knot)[field_.columns[i - 1]] - 1) * ratio;
    // Tables, as a branch here could not be predicted.
    const int earlier_gives = ratio > 1 ? 1 : 0;
    links_[i - 1].knot_after = std::array{0.0F, after}[earlier_gives];
    links_[i].knot_before = std::array{before, 1.0F}[earlier_gives];
    links_[i].place = place + earlier_gives;
  }
  links_[chain.end - 1].knot_after = 1;
  to[0] = start;
  to[chain.edge_count + 2] = links_[chain.end - 1].end;
}

void Marcher::cut_tight(const Job& job, const Segment& segment, Output& output) {
  if (!for_parts_) for_parts_ = std::make_unique<Marcher>();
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

}  // namespace greville::march
