#include "refine/curve/output.h"

#include <fmt/core.h>
#include <hwy/cache_control.h>

#include <limits>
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
}

void Output::warm(std::size_t count) const {
  constexpr std::size_t in_a_line = 64 / sizeof(glm::vec2);
  const std::size_t end = std::min(vertex_count_ + count, vertices_.size());
  for (std::size_t i = vertex_count_; i < end; i += in_a_line) hwy::Prefetch(&vertices_[i]);
}

void Output::clear() {
  vertex_count_ = 0;
  runs_.clear();
  detail_count_ = 0;
  described_count_ = 0;
  notes_ = {};
  last_lost_.reset();
  ratings_.clear();
  next_knots_.clear();
  error_px_ = 0;
  span_count_ = 0;
  cut_count_ = 0;
  depths_.clear();
}

void Output::add(const Source& source, std::span<const glm::dvec2> vertices) {
  reserve(vertices.size());
  std::transform(vertices.begin(), vertices.end(), append(source, vertices.size()),
                 [](glm::dvec2 vertex) { return glm::vec2{vertex}; });
}

void Output::take_over(const Output& other, std::uint32_t curve) {
  reserve(other.vertex_count_);
  std::size_t first = 0;
  for (const Run& run : other.runs_) {
    std::copy_n(&other.vertices_[first], run.end - first, append({curve, {}, false}, run.end - first));
    first = run.end;
  }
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

void Output::find_depths(const View& view) {
  const glm::dvec3 ahead = view.ahead();
  const double to_target = view.fov_degrees > 0 ? 1 / view.inverse_distance() : 0;
  constexpr double most = std::numeric_limits<float>::max() / 4;
  for (const Detail& detail : std::span{details_}.first(detail_count_)) {
    for (const glm::dvec3& point : detail.points) {
      const double depth = (glm::dot(ahead, point - view.target) + to_target) * view.pixels_per_unit;
      depths_.push_back(static_cast<float>(std::clamp(depth, -most, most)));
    }
  }
}

PolylineGroup Output::group(std::size_t first_polyline, const glm::dmat4& to_screen, std::uint64_t revision) const {
  return {first_polyline, runs_.size(), std::span{vertices_}.first(vertex_count_), depths_, to_screen, revision};
}

void Output::write_polylines(const Motion& motion, std::span<const std::optional<Color>> colors, Polyline* to) {
  if (!motion.still) {
    moved_vertices_.resize(vertex_count_);
    const glm::vec2 x_axis{motion.matrix[0]};
    const glm::vec2 y_axis{motion.matrix[1]};
    const glm::vec2 origin{motion.matrix[3]};
    std::transform(vertices_.data(), vertices_.data() + vertex_count_, moved_vertices_.data(),
                   [=](const glm::vec2& vertex) { return x_axis * vertex.x + y_axis * vertex.y + origin; });
    moved_depths_.resize(depths_.size());
    std::transform(depths_.begin(), depths_.end(), moved_depths_.begin(),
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
