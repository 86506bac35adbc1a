// Cuts the edges of closed outlines at the sides of tiles, in any order, and sums their windings along the rows.
//
// Guarantee: vertices are rounded to a step once, and all after that is in integers, so windings are exact and a region
// has no leaks. What lies left of the area is moved onto its side, where it still counts in the winding.
// Source: the signed areas of font rasterisers, in the tiles of Nehab and Hoppe (2008).
#pragma once

#include <glm/ext/vector_double2.hpp>
#include <glm/ext/vector_double3.hpp>
#include <glm/ext/vector_double4.hpp>
#include <glm/ext/vector_int2.hpp>
#include <optional>

#include "refine/paint/tiles.h"

namespace greville::paint {

/// From (x, y) up to (z, w), in pixels from the lower left of the image.
using Rectangle = glm::dvec4;

/// What is nearer to the eye than this share of the way to the target is not painted.
inline constexpr double least_w = 1e-6;

/// One thread's. It keeps its memory.
class Tiler {
 public:
  /// Starts a region. Only the tiles that reach into `area` matter.
  void open(const Rectangle& area);
  [[nodiscard]] const Rectangle& area() const { return area_; }

  void add(glm::dvec2 from, glm::dvec2 to) {
    ++edge_count_;
    is_inside(from) && is_inside(to) ? add_steps(in_steps(from), in_steps(to)) : add_clipped(from, to);
  }
  /// Of points (x w, y w, w).
  void add_projected(const glm::dvec3& from, const glm::dvec3& to);

  /// Appends the region's tiles. Returns the pixels that they cover.
  glm::ivec4 close(std::uint32_t brush, Batch& batch);
  [[nodiscard]] std::size_t edge_count() const { return edge_count_; }

 private:
  static constexpr int tile_steps = tile_side * steps_in_a_pixel;

  struct Node {
    Edge edge;
    std::int32_t next;
  };

  [[nodiscard]] bool is_inside(glm::dvec2 point) const {
    return point.x >= area_.x && point.y >= area_.y && point.x <= area_.z && point.y <= area_.w;
  }
  [[nodiscard]] glm::ivec2 in_steps(glm::dvec2 point) const {
    return (point - glm::dvec2{area_}) * double{steps_in_a_pixel} + 0.5;
  }
  void add_clipped(glm::dvec2 from, glm::dvec2 to);
  void add_steps(glm::ivec2 from, glm::ivec2 to) {
    if (from.y == to.y) return;
    const glm::uvec2 apart = glm::uvec2{from} ^ glm::uvec2{to};
    (apart.x | apart.y) < tile_steps ? add_to_tile(glm::uvec2{from} / unsigned{tile_steps}, from, to)
                                     : add_across(from, to);
  }
  void add_across(glm::ivec2 from, glm::ivec2 to);
  void add_in_row(int row, glm::ivec2 from, glm::ivec2 to);
  void add_to_tile(glm::ivec2 tile, glm::ivec2 from, glm::ivec2 to) {
    const glm::ivec2 corner = tile * tile_steps;
    std::int32_t& head = heads_[tile.y * stride_ + tile.x];
    const auto narrow = [](int steps) { return static_cast<std::uint16_t>(steps); };
    nodes_.push_back(
        {{narrow(from.x - corner.x), narrow(from.y - corner.y), narrow(to.x - corner.x), narrow(to.y - corner.y)},
         head});
    head = static_cast<std::int32_t>(nodes_.size());
    const auto bit = static_cast<unsigned>(tile.y * stride_ + tile.x);
    touched_[bit / 64] |= std::uint64_t{1} << (bit % 64);
  }

  /// In whole tiles.
  Rectangle area_{0};
  glm::ivec2 size_{0};
  /// A multiple of 64 with room for one more column, as there is for one more row.
  int stride_ = 0;
  /// For each tile, one more than the index of its last node, or 0.
  std::vector<std::int32_t> heads_;
  std::vector<std::uint64_t> touched_;
  std::vector<Node> nodes_;
  /// Where the outline first left for behind the eye. Edges to and from there close it again, far off screen.
  std::optional<glm::dvec2> exit_;
  std::size_t edge_count_ = 0;
};

}  // namespace greville::paint
