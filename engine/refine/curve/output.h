// The output stage of every curve kernel. It takes the parts of one group's curves, in any order of the curves, joins
// them into polylines, and hands those to the frame in the scene's order. It keeps its memory from frame to frame.
#pragma once

#include <greville/refiner.h>

#include <algorithm>
#include <cmath>

#include "refine/common/cost.h"
#include "refine/common/notes.h"
#include "refine/curve/job.h"
#include "refine/curve/motion.h"
#include "spline/piece.h"

namespace greville {

/// Which part of which curve some vertices stand for.
struct Source {
  std::uint32_t curve = 0;
  Interval range;
  /// False where the curve breaks at `range.start`.
  bool continuous = false;
};

/// Of a clamped model-space spline whose control points are drawn.
[[nodiscard]] Detail detail_of(const Piece& refined);

/// Throws `std::length_error` above `max_vertices`.
void check_vertex_count(double count);

class Output {
 public:
  /// A polyline, and the vertex after its last.
  struct Run {
    std::uint32_t curve;
    std::uint32_t end;
  };

  void clear(bool with_depths);

  /// Makes room for `count` more vertices.
  void reserve(std::size_t count) {
    if (vertices_.size() < vertex_count_ + count) grow(vertex_count_ + count);
  }

  /// Where the `count` vertices of the next part go, in room that was reserved.
  /// A part that starts where the last one ended joins it, and its first vertex replaces the last so far.
  [[nodiscard]] glm::vec2* append(const Source& source, std::size_t count) {
    const bool joined =
        source.continuous && !runs_.empty() && runs_.back().curve == source.curve && end_ == source.range.start;
    const std::size_t first = joined ? vertex_count_ - 1 : vertex_count_;
    vertex_count_ = first + count;
    if (!joined) runs_.emplace_back().curve = source.curve;
    runs_.back().end = static_cast<std::uint32_t>(vertex_count_);
    end_ = source.range.end;
    return vertices_.data() + first;
  }

  /// Makes polylines of the vertices that were written after the last. Nothing joins them.
  void add_polylines(std::span<const Run> runs) {
    runs_.insert(runs_.end(), runs.begin(), runs.end());
    if (!runs.empty()) vertex_count_ = runs.back().end;
  }
  /// Stands for this many vertices that a shader is to work out. Nothing else may be added.
  void defer(const EvenSteps& steps, std::size_t count) {
    deferred_ = &steps;
    vertex_count_ = count;
  }
  [[nodiscard]] bool is_deferred() const { return deferred_ != nullptr; }

  /// Fetches the memory of the next `count` vertices, which saves much where they are not written in order.
  void warm(std::size_t count) const;
  // Valid until the next `reserve`.
  [[nodiscard]] glm::vec2* vertices() { return vertices_.data(); }
  [[nodiscard]] float* depths() { return depths_.data(); }
  /// From points of the model, starting at the vertex `first`.
  void set_depths(const Job& job, std::size_t first, std::span<const glm::dvec3> points);

  /// Appends vertices that are at hand. The detail is filled if the job needs points.
  void add(const Job& job, const Source& source, std::span<const glm::dvec2> vertices, const Detail& detail);

  /// Appends another's polylines as those of this curve, with its notes and its effort, but not its details or error.
  void take_over(const Output& other, std::uint32_t curve);

  /// Records the detail of the earliest part that has none.
  void describe(const Detail& part);

  /// Counts one curve under the note.
  void note(Note note) { ++notes_[static_cast<std::size_t>(note)]; }
  void mark_rating(const Mark& mark) { ratings_.push_back(mark); }
  void mark_next_knot(const Mark& mark) { next_knots_.push_back(mark); }
  [[nodiscard]] std::size_t vertex_count() const { return vertex_count_; }

  /// One that is not a number counts as infinite.
  void raise_error(double error_px) { error_px_ = std::isnan(error_px) ? INFINITY : std::max(error_px_, error_px); }
  /// A part of the curve is not drawn, for want of digits.
  void lose_part_of(std::uint32_t curve);
  [[nodiscard]] double error_px() const { return error_px_; }

  // For the budget.
  void count_spans(std::size_t count) { span_count_ += count; }
  void count_cut() { ++cut_count_; }
  [[nodiscard]] Effort effort() const;

  /// Puts the polylines in the order of their curves. `spare` is only room to work in.
  void finish(Output& spare);

  // What these give points into this object.
  [[nodiscard]] PolylineGroup group(std::size_t first_polyline, const glm::dmat4& to_screen,
                                    std::uint64_t revision) const;
  void write_polylines(const Motion& motion, std::span<const std::optional<Color>> colors, Polyline* to);

  /// Adds its vertex count, marks and notes.
  void report(Frame& frame, NoteCounts& notes) const;
  void copy_details(double scale, std::vector<Detail>& to) const;

 private:
  void grow(std::size_t size);
  void append_run_of(const Output& other, std::size_t run, std::uint32_t curve);

  std::vector<glm::vec2> vertices_;
  std::size_t vertex_count_ = 0;
  std::vector<Run> runs_;
  /// Only the first `detail_count_` are in use. The others keep their memory.
  std::vector<Detail> details_;
  std::size_t detail_count_ = 0;
  std::size_t described_count_ = 0;
  NoteCounts notes_{};
  std::vector<Mark> ratings_;
  std::vector<Mark> next_knots_;
  std::optional<std::uint32_t> last_lost_;
  double end_ = 0;
  const EvenSteps* deferred_ = nullptr;
  double error_px_ = 0;
  std::size_t span_count_ = 0;
  std::size_t cut_count_ = 0;
  bool has_depths_ = false;
  /// As many as `vertices_`, if it has any.
  std::vector<float> depths_;
  /// For `finish`: numbers of runs, and room to merge them.
  std::array<std::vector<std::uint32_t>, 2> order_;
  // On a later screen.
  std::vector<glm::vec2> moved_vertices_;
  std::vector<float> moved_depths_;
};

}  // namespace greville
