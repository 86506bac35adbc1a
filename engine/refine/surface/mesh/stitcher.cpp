#include "refine/surface/mesh/stitcher.h"

#include <algorithm>
#include <utility>

#include "refine/surface/tree/sheet.h"

namespace greville::surface {
namespace {

void add_plain_cell(std::uint32_t first, std::uint32_t stride, bool flipped, glm::uvec3* triangles) {
  const std::uint32_t next = first + stride;
  triangles[0] = {first, next, flipped ? first + 1 : next + 1};
  triangles[1] = {flipped ? next : first, next + 1, first + 1};
}

}  // namespace

void Stitcher::stitch(Block& block, const Anchor& anchor) {
  leaf_vertices_.assign(block);
  Leaf& leaf = *block.leaf;
  leaf.triangles.clear();
  leaf.edges.clear();
  leaf.filling_error = 0;
  leaf.uncertified_count = 0;
  if (leaf.run_count > 0) {
    shortcuts_.assign(block, leaf_vertices_);
    fill_trimmed(block);
    shortcuts_.split(block, leaf_vertices_, leaf.triangles);
  } else {
    const glm::ivec2 cells = leaf.grid.size() - 1;
    const glm::ivec2 inner = glm::max(cells - 2, 0);
    leaf.triangles.resize(2 * static_cast<std::size_t>(inner.x) * inner.y);
    glm::uvec3* next = leaf.triangles.data();
    for (int i = 1; i <= inner.x; ++i) {
      for (int j = 1; j <= inner.y; ++j, next += 2) {
        add_plain_cell(i * (cells.y + 1) + j, cells.y + 1, leaf.grid.flips[i * cells.y + j] != 0, next);
      }
    }
    for (int i = 0; i < cells.x; ++i) {
      const int step = i == 0 || i + 1 == cells.x ? 1 : std::max(cells.y - 1, 1);
      for (int j = 0; j < cells.y; j += step) fill_cell(leaf, {i, j});
    }
  }
  list_edges(block);
  if (leaf.run_count > 0) drop_unused(leaf);

  const Interval u = block.sheet->body->surface.domain(Direction::u);
  const Interval v = block.sheet->body->surface.domain(Direction::v);
  const glm::dvec2 start{u.start, v.start};
  const glm::dvec2 inverse_length{1 / (u.end - u.start), 1 / (v.end - v.start)};
  leaf.vertices.resize(leaf_vertices_.points.size());
  for (std::size_t i = 0; i < leaf.vertices.size(); ++i) {
    leaf.vertices[i] = {anchor.place(leaf_vertices_.points[i]), leaf_vertices_.normals[i],
                        (leaf_vertices_.parameters[i] - start) * inverse_length};
  }
}

std::array<int, 5> Stitcher::walk_round(const Grid& grid, glm::ivec2 cell) {
  const std::uint32_t stride = grid.size().y;
  const std::uint32_t first = cell.x * stride + cell.y;
  const std::array<std::uint32_t, 4> corners{first, first + stride, first + stride + 1, first + 1};
  constexpr std::array<int, 4> sides{2, 1, 3, 0};
  std::array<int, 5> places{};
  ring_.clear();
  for (int k = 0; k < 4; ++k) {
    ring_.push_back(corners[k]);
    const std::span<const LineVertex> between = leaf_vertices_.vertices_on(cell, sides[k]);
    for (std::size_t i = 0; i < between.size(); ++i)
      ring_.push_back(between[k < 2 ? i : between.size() - 1 - i].vertex);
    places[k + 1] = static_cast<int>(ring_.size());
  }
  return places;
}

void Stitcher::fill_cell(Leaf& leaf, glm::ivec2 cell) {
  fan_ring(leaf, cell, walk_round(leaf.grid, cell));
}

void Stitcher::fan_ring(Leaf& leaf, glm::ivec2 cell, const std::array<int, 5>& places) {
  ring_.push_back(ring_.front());
  // Every triangle leans as the diagonal does, which the bound on twist relies on.
  const int first = leaf.grid.flips[cell.x * (leaf.grid.size().y - 1) + cell.y];
  for (const int corner : {first, first + 2}) {
    const int middle = (corner + 1) % 4;
    const std::uint32_t far = ring_[places[middle + 1]];
    const int last = places[corner + 1] - 1;
    for (int i = places[corner]; i < last; ++i) leaf.triangles.emplace_back(ring_[i], ring_[i + 1], far);
    for (int i = places[middle]; i < places[middle + 1]; ++i)
      leaf.triangles.emplace_back(ring_[last], ring_[i], ring_[i + 1]);
  }
}

std::optional<std::array<int, 5>> Stitcher::follow_outline(const std::array<int, 5>& places) {
  const std::array corners{ring_[0], ring_[places[1]], ring_[places[2]], ring_[places[3]], ring_[0]};
  // A vertex's successor, counted from 1.
  for (const glm::uvec2 side : outline_) scratch_[side.x] = static_cast<int>(side.y) + 1;
  std::array<int, 5> found{};
  int passed = 0;
  ring_.clear();
  for (std::uint32_t vertex = corners[0]; passed < 4 && scratch_[vertex] > 0;) {
    ring_.push_back(vertex);
    vertex = std::exchange(scratch_[vertex], 0) - 1;
    if (vertex == corners[passed + 1]) found[++passed] = static_cast<int>(ring_.size());
  }
  for (const glm::uvec2 side : outline_) scratch_[side.x] = 0;
  return passed == 4 && ring_.size() == outline_.size() ? std::optional{found} : std::nullopt;
}

int Stitcher::winding_of_outline(const Grid& grid, glm::ivec2 cell) const {
  const double start = grid.feet[0][cell.x];
  const double bottom = grid.feet[1][cell.y];
  // How often it sets out along the bottom from the first corner.
  int winding = 0;
  for (const glm::uvec2 side : outline_) {
    const glm::dvec2 from = leaf_vertices_.parameters[side.x];
    const glm::dvec2 to = leaf_vertices_.parameters[side.y];
    if (from.y == bottom && to.y == bottom) winding += (from.x == start ? 1 : 0) - (to.x == start ? 1 : 0);
  }
  return winding;
}

void Stitcher::cut_cell(const Block& block, glm::ivec2 cell, std::span<const TrimChord> chords, int count) {
  Leaf& leaf = *block.leaf;
  outline_.clear();
  for (const TrimChord& chord : chords) {
    outline_.push_back(chord.vertices);
    --scratch_[chord.vertices.x];
    ++scratch_[chord.vertices.y];
  }
  const std::array<int, 5> places = walk_round(leaf.grid, cell);
  for (std::size_t i = 0; i < ring_.size(); ++i) {
    count += scratch_[ring_[i]];
    const std::uint32_t next = ring_[(i + 1) % ring_.size()];
    outline_.insert(outline_.end(), std::abs(count),
                    count > 0 ? glm::uvec2{ring_[i], next} : glm::uvec2{next, ring_[i]});
  }
  for (const TrimChord& chord : chords) scratch_[chord.vertices.x] = scratch_[chord.vertices.y] = 0;
  // Chords that only run along its sides leave the cell whole, and the bound then needs its own diagonal.
  if (!block.cut) {
    if (const auto corners = follow_outline(places)) return fan_ring(leaf, cell, *corners);
    // What the outline has beyond the plain cell then lies on the cell's sides.
    if (winding_of_outline(leaf.grid, cell) == 1) {
      fill_cell(leaf, cell);
      for (std::size_t i = 1; i < ring_.size(); ++i) outline_.emplace_back(ring_[i], ring_[i - 1]);
    }
  }
  cut_cells_.fill(block, cell, outline_, shortcuts_, leaf_vertices_);
}

void Stitcher::fill_trimmed(const Block& block) {
  Leaf& leaf = *block.leaf;
  const auto& [us, vs] = leaf.grid.feet;
  const glm::ivec2 cells = leaf.grid.size() - 1;
  scratch_.assign(leaf_vertices_.points.size(), 0);
  auto chord = leaf_vertices_.chords.begin();
  int row_count = block.trimming.count;
  for (int i = 0; i < cells.x; ++i) {
    int count = row_count;
    std::optional<Tally> below;
    for (int j = 0; j < cells.y; ++j) {
      Tally tally{{Interval{us[i], us[i + 1]}, Interval{vs[j], vs[j + 1]}}};
      const auto first = chord;
      for (; chord != leaf_vertices_.chords.end() && static_cast<int>(chord->cell) == i * cells.y + j; ++chord) {
        tally.add(leaf_vertices_.parameters[chord->vertices.x], leaf_vertices_.parameters[chord->vertices.y]);
      }
      if (below) count = below->next_in_v(count, tally);
      if (j == 0) row_count = tally.next_in_u(count);
      below = tally;
      if (first != chord || count < 0 || count > 1) {
        cut_cell(block, {i, j}, {first, chord}, count);
      } else if (count == 1) {
        fill_cell(leaf, {i, j});
      }
    }
  }
}

void Stitcher::list_edges(const Block& block) {
  Leaf& leaf = *block.leaf;
  for (const TrimChord& chord : leaf_vertices_.chords) leaf.edges.push_back(chord.vertices);
  // One bit for each sharp side that a vertex lies on. A face that is all trim curves has its sides among those.
  unsigned sharp = 0;
  for (int side = 0; side < side_count; ++side) {
    if (block.sides[side].sharp && (block.sides[side].depth > 0 || !block.sheet->rims.empty())) sharp |= 1U << side;
  }
  if (sharp == 0) return;
  scratch_.resize(leaf_vertices_.points.size());
  for (std::size_t i = 0; i < scratch_.size(); ++i) {
    const glm::dvec2 uv = leaf_vertices_.parameters[i];
    const unsigned sides = (uv.x == block.ranges[0].start ? 1U : 0U) | (uv.x == block.ranges[0].end ? 2U : 0U) |
                           (uv.y == block.ranges[1].start ? 4U : 0U) | (uv.y == block.ranges[1].end ? 8U : 0U);
    scratch_[i] = static_cast<int>(sides & sharp);
  }
  for (const glm::uvec3& triangle : leaf.triangles) {
    for (const glm::uvec2 side :
         {glm::uvec2{triangle.x, triangle.y}, {triangle.y, triangle.z}, {triangle.z, triangle.x}}) {
      if ((scratch_[side.x] & scratch_[side.y]) != 0) leaf.edges.push_back(side);
    }
  }
}

void Stitcher::drop_unused(Leaf& leaf) {
  scratch_.assign(leaf_vertices_.points.size(), -1);
  for (const glm::uvec3& triangle : leaf.triangles)
    scratch_[triangle.x] = scratch_[triangle.y] = scratch_[triangle.z] = 0;
  int kept = 0;
  for (std::size_t i = 0; i < scratch_.size(); ++i) {
    if (scratch_[i] < 0) continue;
    leaf_vertices_.points[kept] = leaf_vertices_.points[i];
    leaf_vertices_.normals[kept] = leaf_vertices_.normals[i];
    leaf_vertices_.parameters[kept] = leaf_vertices_.parameters[i];
    scratch_[i] = kept++;
  }
  leaf_vertices_.points.resize(kept);
  leaf_vertices_.normals.resize(kept);
  leaf_vertices_.parameters.resize(kept);
  for (glm::uvec3& triangle : leaf.triangles)
    triangle = {scratch_[triangle.x], scratch_[triangle.y], scratch_[triangle.z]};
  std::erase_if(leaf.edges, [&](glm::uvec2 edge) { return scratch_[edge.x] < 0 || scratch_[edge.y] < 0; });
  for (glm::uvec2& edge : leaf.edges) edge = {scratch_[edge.x], scratch_[edge.y]};
}

}  // namespace greville::surface
