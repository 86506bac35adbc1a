// Fills the cells of a leaf that trim curves run through, and counts what that adds to its error.
#pragma once

#include "refine/surface/mesh/shortcuts.h"
#include "spline/plane/filler.h"

namespace greville::surface {

/// One thread's. It keeps its memory from cell to cell.
class CutCells {
 public:
  /// The outline's sides join vertices of the leaf, which gets one more wherever they cross. Adds to the leaf's
  /// `triangles`, its `filling_error` and its uncertified cells.
  void fill(const Block& block, glm::ivec2 cell, std::span<const glm::uvec2> outline, const Shortcuts& shortcuts,
            LeafVertices& vertices);

 private:
  plane::Filler filler_;
  // The cell as the unit square.
  std::vector<glm::dvec2> points_;
  std::vector<glm::uvec2> outline_;
  std::vector<glm::uvec3> triangles_;
  /// For each of those points its vertex, and for each vertex its point, if `vertices_` agrees.
  std::vector<std::uint32_t> vertices_;
  std::vector<std::uint32_t> numbers_;
};

}  // namespace greville::surface
