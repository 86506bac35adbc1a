#include "refine/surface/mesh/cut_cells.h"

#include "refine/surface/tree/block.h"
#include "refine/surface/tree/sheet.h"

namespace greville::surface {

void CutCells::fill(const Block& block, glm::ivec2 cell, std::span<const glm::uvec2> outline,
                    const Shortcuts& shortcuts, LeafVertices& vertices) {
  Leaf& leaf = *block.leaf;
  const TrimLoops& loops = block.sheet->body->loops;
  const glm::dvec2 low{leaf.grid.feet[0][cell.x], leaf.grid.feet[1][cell.y]};
  const glm::dvec2 high{leaf.grid.feet[0][cell.x + 1], leaf.grid.feet[1][cell.y + 1]};
  points_.clear();
  vertices_.clear();
  outline_.clear();
  numbers_.resize(std::max(numbers_.size(), vertices.points.size()));
  const auto number_of = [&](std::uint32_t vertex) {
    std::uint32_t& number = numbers_[vertex];
    if (number < vertices_.size() && vertices_[number] == vertex) return number;
    number = static_cast<std::uint32_t>(vertices_.size());
    vertices_.push_back(vertex);
    points_.push_back((vertices.parameters[vertex] - low) / (high - low));
    return number;
  };
  for (const glm::uvec2 side : outline) {
    const std::uint32_t from = number_of(side.x);
    outline_.emplace_back(from, number_of(side.y));
  }

  const glm::dvec2 sides = loops.scale * (high - low);
  const auto is_shortcut = [&](std::uint32_t a, std::uint32_t b) {
    return std::max(a, b) < vertices_.size() && shortcuts.joins(vertices_[a], vertices_[b]);
  };
  const plane::FillRules rules{loops.shares_edges ? plane::Overlap::by_winding : plane::Overlap::once,
                               sides / std::max(sides.x, sides.y),
                               shortcuts.are_avoided() ? is_shortcut : plane::Flipper::Unwanted{}};
  const plane::Filling filling = filler_.fill(points_, outline_, rules, triangles_);
  while (vertices_.size() < points_.size()) {
    const glm::dvec2 uv = glm::min(low + points_[vertices_.size()] * (high - low), high);
    vertices_.push_back(vertices.add_vertex(uv, block.shape->patch.at(uv)));
  }
  for (const glm::uvec3& corners : triangles_) {
    leaf.triangles.emplace_back(vertices_[corners.x], vertices_[corners.y], vertices_[corners.z]);
  }

  // Only in a block that is cut does the grid's bound hold for any triangles. Elsewhere they may lie along a side.
  const auto is_on_a_side = [&](const glm::uvec3& corners) {
    const glm::dvec2 sum = points_[corners.x] + points_[corners.y] + points_[corners.z];
    return std::min(sum.x, sum.y) == 0 || std::max(sum.x, sum.y) == 3;
  };
  if (!filling.certified || !(block.cut || std::ranges::all_of(triangles_, is_on_a_side))) {
    leaf.filling_error = glm::length(block.box.size());
    if (leaf.uncertified_count++ == 0) leaf.uncertified_at = (low + high) / 2.0;
  } else if (filling.moved > 0) {
    leaf.filling_error = std::max(leaf.filling_error, filling.moved * glm::length(sides) * stretch_of(block));
  }
}

}  // namespace greville::surface
