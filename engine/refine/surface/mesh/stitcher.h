// From a leaf's vertices to its mesh: two triangles for a plain cell, fans where others put vertices on its sides, and
// a certified filling where a trim curve runs through it.
#pragma once

#include "refine/surface/mesh/cut_cells.h"

namespace greville::surface {

/// One thread's. It keeps its memory from leaf to leaf.
class Stitcher {
 public:
  /// Makes the leaf's mesh. The same leaf, with the same neighbours, gives the same one.
  void stitch(Block& block, const Anchor& anchor);
  /// Of the leaf last stitched.
  [[nodiscard]] MeshDetail detail() const { return {leaf_vertices_.points, leaf_vertices_.parameters, {}}; }

 private:
  void fill_cell(Leaf& leaf, glm::ivec2 cell);
  void fan_ring(Leaf& leaf, glm::ivec2 cell, const std::array<int, 5>& places);
  void cut_cell(const Block& block, glm::ivec2 cell, std::span<const TrimChord> chords, int count);
  /// Makes `ring_` the outline, if that goes once round the cell, and returns where the cell's corners are in it.
  std::optional<std::array<int, 5>> follow_outline(const std::array<int, 5>& places);
  /// For an outline that keeps to the cell's sides.
  [[nodiscard]] int winding_of_outline(const Grid& grid, glm::ivec2 cell) const;
  void fill_trimmed(const Block& block);
  void list_edges(const Block& block);
  void drop_unused(Leaf& leaf);
  /// Makes `ring_` the vertices round the cell, counterclockwise, and returns where its corners are in it.
  std::array<int, 5> walk_round(const Grid& grid, glm::ivec2 cell);

  LeafVertices leaf_vertices_;
  Shortcuts shortcuts_;
  CutCells cut_cells_;
  std::vector<std::uint32_t> ring_;
  std::vector<glm::uvec2> outline_;
  /// One for each vertex.
  std::vector<int> scratch_;
};

}  // namespace greville::surface
