// Where one task of a frame puts its polylines. It keeps its memory from frame to frame.
#pragma once

#include <greville/refiner.h>

#include <algorithm>

#include "spline/piece.h"

namespace greville {

/// Which part of which curve some vertices stand for.
struct Source {
  std::uint32_t curve = 0;
  Interval range;
  /// False where the curve breaks at `range.start`.
  bool continuous = false;
};

class Output {
 public:
  void clear();

  /// Makes room for `count` more vertices.
  void reserve(std::size_t count) {
    if (vertices_.size() < vertex_count_ + count) vertices_.resize((vertex_count_ + count) * 5 / 4);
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

  /// Records the clamped model-space spline whose control points are the vertices of the earliest part without one.
  void describe(const Piece& refined);

  void raise_error(double error_px) { error_px_ = std::max(error_px_, error_px); }

  /// Adds the polylines to the frame, which then points into this object.
  void publish(std::span<const std::optional<Color>> colors, Frame& frame);

 private:
  struct Run {
    std::uint32_t curve;
    std::uint32_t end;
  };

  std::vector<glm::vec2> vertices_;
  std::size_t vertex_count_ = 0;
  std::vector<Run> runs_;
  std::vector<Detail> details_;
  std::size_t described_count_ = 0;
  double end_ = 0;
  double error_px_ = 0;
};

}  // namespace greville
