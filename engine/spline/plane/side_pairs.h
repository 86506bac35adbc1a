// Pairs each directed side with one that runs the other way between the same two points.
#pragma once

#include <cstdint>
#include <glm/ext/vector_uint3.hpp>
#include <span>
#include <vector>

namespace greville::plane {

/// Sides are numbered as they are added, so that side k of triangle i is 3 i + k.
class SidePairs {
 public:
  /// Starts again with the sides of these triangles. Quickest where neighbours are near each other in the list.
  void assign(std::size_t point_count, std::span<const glm::uvec3> triangles) {
    waiting_.assign(point_count, -1);
    sides_.clear();
    pair_count_ = 0;
    for (const glm::uvec3& corners : triangles) {
      add(corners.x, corners.y);
      add(corners.y, corners.z);
      add(corners.z, corners.x);
    }
  }

  void add(std::uint32_t from, std::uint32_t to) {
    const int side = static_cast<int>(sides_.size());
    for (int* other = &waiting_[to]; *other >= 0; other = &sides_[*other].next_waiting) {
      if (sides_[*other].to != from) continue;
      const int twin = *other;
      *other = sides_[twin].next_waiting;
      sides_[twin].twin = side;
      sides_.push_back({to, twin, -1});
      ++pair_count_;
      return;
    }
    sides_.push_back({to, -1, waiting_[from]});
    waiting_[from] = side;
  }

  [[nodiscard]] bool all_paired() const { return 2 * pair_count_ == sides_.size(); }
  /// -1 if it has none.
  [[nodiscard]] int twin(int side) const { return sides_[side].twin; }
  /// For after the triangles have changed.
  void set_twin(int side, int twin) {
    sides_[side].twin = twin;
    if (twin >= 0) sides_[twin].twin = side;
  }

 private:
  struct Side {
    std::uint32_t to;
    int twin;
    int next_waiting;
  };

  /// For each point, the head of a list of the unpaired sides that start there.
  std::vector<int> waiting_;
  std::vector<Side> sides_;
  std::size_t pair_count_ = 0;
};

}  // namespace greville::plane
