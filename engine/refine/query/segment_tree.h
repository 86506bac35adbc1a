// The nearest of many segments that follow each other, through a balanced tree of their boxes.
#pragma once

#include <bit>
#include <glm/common.hpp>
#include <limits>
#include <span>
#include <vector>

#include "spline/plane/vectors.h"

namespace greville {

struct LineSegment {
  glm::dvec2 start;
  glm::dvec2 end;
};

class SegmentTree {
 public:
  struct Nearest {
    double distance = std::numeric_limits<double>::infinity();
    std::size_t index = 0;
  };

  explicit SegmentTree(std::span<const LineSegment> segments)
      : segments_(segments), leaves_(std::bit_ceil(segments.size() / leaf_size + 1)), boxes_(2 * leaves_) {
    for (std::size_t i = 0; i < segments.size(); ++i) {
      boxes_[leaves_ + i / leaf_size].include(
          {glm::min(segments[i].start, segments[i].end), glm::max(segments[i].start, segments[i].end)});
    }
    for (std::size_t node = 2 * leaves_ - 1; node > 1; --node) boxes_[node / 2].include(boxes_[node]);
  }

  /// Quickest where each point is near the one before.
  [[nodiscard]] Nearest nearest(glm::dvec2 point) {
    if (segments_.empty()) return {};
    last_.distance = distance_to_segment(point, segments_[last_.index].start, segments_[last_.index].end);
    search(1, point);
    return last_;
  }

 private:
  static constexpr std::size_t leaf_size = 4;

  struct Bounds {
    glm::dvec2 low{std::numeric_limits<double>::infinity()};
    glm::dvec2 high{-std::numeric_limits<double>::infinity()};

    void include(const Bounds& other) {
      low = glm::min(low, other.low);
      high = glm::max(high, other.high);
    }
  };

  void search(std::size_t node, glm::dvec2 point) {
    const glm::dvec2 gap = glm::max(glm::max(boxes_[node].low - point, point - boxes_[node].high), 0.0);
    if (glm::dot(gap, gap) >= last_.distance * last_.distance) return;
    if (node < leaves_) {
      search(2 * node, point);
      return search(2 * node + 1, point);
    }
    const std::size_t first = (node - leaves_) * leaf_size;
    for (std::size_t i = first; i < std::min(first + leaf_size, segments_.size()); ++i) {
      const double distance = distance_to_segment(point, segments_[i].start, segments_[i].end);
      if (distance < last_.distance) last_ = {distance, i};
    }
  }

  std::span<const LineSegment> segments_;
  std::size_t leaves_;
  std::vector<Bounds> boxes_;
  Nearest last_;
};

}  // namespace greville
