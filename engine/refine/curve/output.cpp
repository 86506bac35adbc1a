#include "refine/curve/output.h"

#include <fmt/format.h>
#include <hwy/cache_control.h>

#include <limits>
#include <numeric>
#include <stdexcept>
#include <utility>

namespace greville {

Detail detail_of(const Piece& refined) {
  Detail detail{.points = {}, .knots = refined.knots, .arcs = {}};
  detail.points.reserve(refined.points.size());
  for (const WeightedPoint& point : refined.points) detail.points.push_back(point.position);
  return detail;
}

void check_vertex_count(double count) {
  if (count > max_vertices) {
    throw std::length_error{fmt::format("these settings need more than the limit of {} vertices", max_vertices)};
  }
}

void Output::grow(std::size_t size) {
  // A vector's own growth would double it.
  vertices_.reserve(size * 5 / 4);
  vertices_.resize(size * 5 / 4);
  if (has_depths_) depths_.resize(vertices_.size());
}

void Output::warm(std::size_t count) const {
  constexpr std::size_t in_a_line = 64 / sizeof(glm::vec2);
  const std::size_t end = std::min(vertex_count_ + count, vertices_.size());
  for (std::size_t i = vertex_count_; i < end; i += in_a_line) hwy::Prefetch(&vertices_[i]);
}

void Output::clear(bool with_depths) {
  vertex_count_ = 0;
  runs_.clear();
  deferred_ = nullptr;
  detail_count_ = 0;
  described_count_ = 0;
  notes_ = {};
  last_lost_.reset();
  ratings_.clear();
  next_knots_.clear();
  error_px_ = 0;
  span_count_ = 0;
  cut_count_ = 0;
  has_depths_ = with_depths;
  depths_.resize(with_depths ? vertices_.size() : 0);
}

void Output::set_depths(const Job& job, std::size_t first, std::span<const glm::dvec3> points) {
  for (const glm::dvec3& point : points) depths_[first++] = job.frustum.projection().depth(point);
}

void Output::add(const Job& job, const Source& source, std::span<const glm::dvec2> vertices, const Detail& detail) {
  reserve(vertices.size());
  std::ranges::copy(vertices, append(source, vertices.size()));
  if (job.depths) set_depths(job, vertex_count_ - vertices.size(), detail.points);
  if (job.details) describe(detail);
}

void Output::append_run_of(const Output& other, std::size_t run, std::uint32_t curve) {
  const std::size_t first = run > 0 ? other.runs_[run - 1].end : 0;
  const std::size_t count = other.runs_[run].end - first;
  if (has_depths_) std::copy_n(&other.depths_[first], count, &depths_[vertex_count_]);
  std::copy_n(&other.vertices_[first], count, append({curve, {}, false}, count));
}

void Output::finish(Output& spare) {
  if (std::ranges::is_sorted(runs_, {}, &Run::curve)) return;
  // Each kernel has left its curves in order, so there are only a few ranges to merge.
  auto& [order, merged] = spare.order_;
  order.clear();
  const auto curve_of = [&](std::uint32_t run) { return runs_[run].curve; };
  for (auto rest = runs_.begin(); rest != runs_.end(); order.swap(merged)) {
    rest = std::ranges::is_sorted_until(rest, runs_.end(), {}, &Run::curve);
    merged.resize(rest - runs_.begin());
    const std::size_t known = order.size();
    order.resize(merged.size());
    const auto middle = order.begin() + static_cast<std::ptrdiff_t>(known);
    std::iota(middle, order.end(), known);
    std::ranges::merge(order.begin(), middle, middle, order.end(), merged.begin(), {}, curve_of, curve_of);
  }
  // The vertices stay in this memory, to which a frame may point already.
  spare.clear(has_depths_);
  spare.reserve(vertex_count_);
  std::copy_n(vertices_.begin(), vertex_count_, spare.vertices_.begin());
  if (has_depths_) std::copy_n(depths_.begin(), vertex_count_, spare.depths_.begin());
  spare.runs_ = runs_;
  spare.details_.assign(details_.begin(), details_.begin() + static_cast<std::ptrdiff_t>(detail_count_));
  vertex_count_ = 0;
  runs_.clear();
  for (const std::uint32_t run : order) {
    if (detail_count_ > 0) details_[runs_.size()] = spare.details_[run];
    append_run_of(spare, run, spare.runs_[run].curve);
  }
}

void Output::take_over(const Output& other, std::uint32_t curve) {
  reserve(other.vertex_count_);
  for (std::size_t run = 0; run < other.runs_.size(); ++run) append_run_of(other, run, curve);
  for (std::size_t i = 0; i < notes_.size(); ++i) notes_[i] += other.notes_[i];
  span_count_ += other.span_count_;
  cut_count_ += other.cut_count_;
}

void Output::lose_part_of(std::uint32_t curve) {
  raise_error(std::numeric_limits<double>::infinity());
  if (std::exchange(last_lost_, curve) != curve) note(Note::lost_part);
}

void Output::describe(const Detail& part) {
  const bool joined = detail_count_ > 0 && described_count_ < runs_[detail_count_ - 1].end;
  described_count_ += part.points.size() - (joined ? 1 : 0);
  if (!joined) {
    if (detail_count_ == details_.size()) details_.emplace_back();
    details_[detail_count_++] = part;
    return;
  }

  // A join has one point, and a knot of multiplicity `degree`.
  Detail& detail = details_[detail_count_ - 1];
  detail.points.pop_back();
  for (const Arc& arc : part.arcs) {
    detail.arcs.push_back({arc.first + detail.points.size(), arc.last + detail.points.size(), arc.radius_px});
  }
  detail.points.insert(detail.points.end(), part.points.begin(), part.points.end());
  if (part.knots.empty()) return;
  detail.knots.pop_back();
  detail.knots.insert(detail.knots.end(), part.knots.end() - static_cast<std::ptrdiff_t>(part.points.size()),
                      part.knots.end());
}

Effort Output::effort() const {
  return {.spans = static_cast<double>(span_count_),
          .cuts = static_cast<double>(cut_count_),
          .vertices = static_cast<double>(vertex_count_)};
}

PolylineGroup Output::group(std::size_t first_polyline, const glm::dmat4& to_screen, std::uint64_t revision) const {
  if (is_deferred()) return {first_polyline, 0, {}, {}, to_screen, revision, deferred_};
  return {first_polyline,
          runs_.size(),
          std::span{vertices_}.first(vertex_count_),
          std::span{depths_}.first(has_depths_ ? vertex_count_ : 0),
          to_screen,
          revision};
}

void Output::write_polylines(const Motion& motion, std::span<const std::optional<Color>> colors, Polyline* to) {
  if (!motion.still) {
    moved_vertices_.resize(vertex_count_);
    const glm::vec2 x_axis{motion.matrix[0]};
    const glm::vec2 y_axis{motion.matrix[1]};
    const glm::vec2 origin{motion.matrix[3]};
    std::transform(vertices_.data(), vertices_.data() + vertex_count_, moved_vertices_.data(),
                   [=](const glm::vec2& vertex) { return x_axis * vertex.x + y_axis * vertex.y + origin; });
    moved_depths_.resize(has_depths_ ? vertex_count_ : 0);
    std::transform(depths_.data(), depths_.data() + moved_depths_.size(), moved_depths_.begin(),
                   [&](float depth) { return static_cast<float>(motion.matrix[2].z * depth + motion.matrix[3].z); });
  }
  const std::span<const glm::vec2> vertices = motion.still ? vertices_ : moved_vertices_;
  const std::span<const float> depths = motion.still ? depths_ : moved_depths_;
  std::size_t first = 0;
  for (const Run& run : runs_) {
    to->curve = run.curve;
    to->color = colors[run.curve];
    to->vertices = vertices.subspan(first, run.end - first);
    to->depths = depths.empty() ? depths : depths.subspan(first, run.end - first);
    ++to;
    first = run.end;
  }
}

void Output::report(Frame& frame, NoteCounts& notes) const {
  frame.ratings.insert(frame.ratings.end(), ratings_.begin(), ratings_.end());
  frame.next_knots.insert(frame.next_knots.end(), next_knots_.begin(), next_knots_.end());
  for (std::size_t i = 0; i < notes.size(); ++i) notes[i] += notes_[i];
  frame.vertex_count += vertex_count_;
}

void Output::copy_details(double scale, std::vector<Detail>& to) const {
  for (const Detail& detail : std::span{details_}.first(detail_count_)) {
    for (Arc& arc : to.emplace_back(detail).arcs) arc.radius_px *= scale;
  }
}

}  // namespace greville
