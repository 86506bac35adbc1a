#include "refine/surface/mesh/leaf_vertices.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <tuple>

#include "refine/surface/tree/sheet.h"

namespace greville::surface {
namespace {

/// For each axis, the number of the cell's line that the point is on, or -1.
glm::ivec2 lines_through(const Grid& grid, glm::ivec2 cell, glm::dvec2 uv) {
  glm::ivec2 lines{-1};
  for (int axis = 0; axis < 2; ++axis) {
    for (const int line : {cell[axis], cell[axis] + 1}) {
      if (grid.feet[axis][line] == uv[axis]) lines[axis] = line;
    }
  }
  return lines;
}

glm::dvec3 met_position(Leaf& leaf, const glm::dvec3& own, const glm::dvec3& agreed, bool of_other_surface) {
  if (own == agreed) return own;
  const double distance = glm::distance(own, agreed);
  // Far enough in, round-off alone is above any tolerance, and is no reason to part.
  if (of_other_surface && distance > leaf.give + 0x1p-48 * glm::length(agreed)) {
    leaf.parted = std::max(leaf.parted, distance);
    return own;
  }
  leaf.moved = std::max(leaf.moved, distance);
  return agreed;
}

}  // namespace

void LeafVertices::assign(Block& block) {
  Leaf& leaf = *block.leaf;
  const Grid& grid = leaf.grid;
  size_ = grid.size();
  points = grid.points;
  normals = grid.normals;
  parameters.resize(points.size());
  for (int i = 0; i < size_.x; ++i) {
    for (int j = 0; j < size_.y; ++j) parameters[i * size_.y + j] = {grid.feet[0][i], grid.feet[1][j]};
  }
  chords.clear();
  line_vertices_.clear();
  run_ends_.clear();
  leaf.moved = 0;
  leaf.parted = 0;
  for (int side = 0; side < side_count; ++side) meet_side(block, side);
  meet_corners(block);
  const std::size_t first_trim_vertex = points.size();
  visits_.clear();
  claims_.clear();
  for (const TrimRun& run : leaf.trim_runs()) meet_run(block, run);
  add_chords();
  index_lines(first_trim_vertex);
  std::sort(chords.begin(), chords.end(), [](const TrimChord& a, const TrimChord& b) {
    return std::tie(a.cell, a.vertices.x, a.vertices.y) < std::tie(b.cell, b.vertices.x, b.vertices.y);
  });
}

std::uint32_t LeafVertices::add_vertex(glm::dvec2 uv, const SurfacePoint& own) {
  points.push_back(own.position);
  normals.emplace_back(own.normal);
  parameters.push_back(uv);
  return static_cast<std::uint32_t>(points.size() - 1);
}

void LeafVertices::meet_side(Block& block, int side) {
  Leaf& leaf = *block.leaf;
  const int axis = side / 2;
  const std::vector<double>& feet = leaf.grid.feet[1 - axis];
  const int last = static_cast<int>(feet.size()) - 1;
  const bool border = block.is_border(side);
  const bool against = runs_against_seam(block, side);
  meet(leaf.contacts[side], meetings_, spare_);
  if (against) std::reverse(meetings_.begin(), meetings_.end());
  side_ends_[side] = {meetings_.front().station.position, meetings_.back().station.position};
  for (std::size_t i = 1; i + 1 < meetings_.size(); ++i) {
    const auto& [station, own, foreign, rank] = meetings_[i];
    std::uint32_t vertex = 0;
    if (foreign) {
      const int cell = against ? last - 1 - own : own;
      glm::dvec2 uv{end_of(block.ranges[axis], side % 2)};
      uv[1 - axis] = std::clamp(parameter_of_key(block, side, station.key), feet[cell], feet[cell + 1]);
      vertex = add_vertex(uv, block.shape->patch.at(uv));
      line_vertices_.push_back({cell_side(axis, side % 2 * (size_[axis] - 1), cell), uv[1 - axis], vertex});
    } else {
      vertex = leaf.grid.side_vertex(side, against ? last - own : own);
    }
    points[vertex] = met_position(leaf, points[vertex], station.position, border);
  }
}

void LeafVertices::meet_corners(Block& block) {
  for (int corner = 0; corner < 4; ++corner) {
    const glm::ivec2 ends{corner / 2, corner % 2};
    // Without rims, the border is no seam, and has no say.
    const auto depth_of = [&](int side) {
      return block.is_border(side) && block.sheet->rims.empty() ? std::numeric_limits<int>::max()
                                                                : block.sides[side].depth;
    };
    const glm::ivec2 depths{depth_of(ends.x), depth_of(2 + ends.y)};
    const bool of_sheet = depths == glm::ivec2{0};
    const glm::dvec3& position = of_sheet              ? block.sheet->outline.corners[corner]
                                 : depths.x < depths.y ? side_ends_[ends.x][ends.y]
                                                       : side_ends_[2 + ends.y][ends.x];
    glm::dvec3& own = points[block.leaf->grid.side_vertex(ends.x, ends.y * (size_.y - 1))];
    own = met_position(*block.leaf, own, position, depths.x == 0 || depths.y == 0);
  }
}

std::uint32_t LeafVertices::joint_at(const Grid& grid, const Visit& visit, glm::ivec2 cell, bool ends_run) {
  const glm::ivec2 lines = lines_through(grid, cell, visit.uv);
  if (lines.x >= 0 && lines.y >= 0) return lines.x * size_.y + lines.y;
  if (ends_run) {
    const auto found = std::ranges::find(run_ends_, visit.uv, [&](std::uint32_t end) { return parameters[end]; });
    if (found != run_ends_.end()) return *found;
    run_ends_.push_back(static_cast<std::uint32_t>(points.size()));
  }
  const std::uint32_t vertex = add_vertex(visit.uv, visit.point);
  for (int axis = 0; axis < 2; ++axis) {
    if (lines[axis] >= 0)
      line_vertices_.push_back({cell_side(axis, lines[axis], cell[1 - axis]), visit.uv[1 - axis], vertex});
  }
  return vertex;
}

/// The outcome does not depend on the order of the claims.
void LeafVertices::claim(std::uint32_t joint, const glm::dvec3& position, Claim strength) {
  claims_.resize(points.size(), Claim::none);
  glm::dvec3& own = points[joint];
  if (std::tie(strength, position.x, position.y, position.z) <= std::tie(claims_[joint], own.x, own.y, own.z)) return;
  claims_[joint] = strength;
  own = position;
}

void LeafVertices::meet_run(Block& block, const TrimRun& run) {
  const Grid& grid = block.leaf->grid;
  const TrimPath& path = *run.path;
  meet(run.contact, meetings_, spare_);
  glm::ivec2 cell = run.stops.front().cell;
  for (std::size_t i = 0; i < meetings_.size(); ++i) {
    const auto& [station, own, foreign, rank] = meetings_[i];
    Visit& visit = visits_.emplace_back(Visit{&run, run.stops[own].uv, run.stops[own].own, run.stops[own].cell});
    if (foreign) {
      const glm::dvec2 next = run.stops[own + 1].uv;
      // Along a side of a block that is not cut, it stays on that side.
      visit.uv = block.cut ? glm::clamp(path.at(station.key), {grid.feet[0][cell.x], grid.feet[1][cell.y]},
                                        {grid.feet[0][cell.x + 1], grid.feet[1][cell.y + 1]})
                           : glm::clamp(path.at(station.key), glm::min(visit.uv, next), glm::max(visit.uv, next));
      visit.point = block.shape->patch.at(visit.uv);
    }
    const bool at_start = path.collapsed || station.key == path.domain().start;
    const glm::dvec3& agreed = at_start                           ? path.ends[0]
                               : station.key == path.domain().end ? path.ends[1]
                                                                  : station.position;
    visit.point.position = met_position(*block.leaf, visit.point.position, agreed, true);
    if (foreign) continue;
    const bool ends_run = i == 0 || i + 1 == meetings_.size();
    const glm::ivec2 lines = lines_through(grid, cell, visit.uv);
    const bool turns_on_corner = std::min(lines.x, lines.y) >= 0 && !block.cut;
    if (ends_run || visit.cell != cell || turns_on_corner) {
      visit.joint = joint_at(grid, visit, cell, ends_run);
      claim(*visit.joint, visit.point.position, ends_run ? Claim::end_of_run : Claim::passing_run);
    }
    cell = visit.cell;
  }
}

void LeafVertices::add_chords() {
  std::uint32_t previous = 0;
  const auto go_to = [&](std::uint32_t vertex, const Visit& from) {
    if (vertex == previous) return;
    chords.push_back({static_cast<std::uint32_t>(from.cell.x * (size_.y - 1) + from.cell.y),
                      from.run->reversed ? glm::uvec2{vertex, previous} : glm::uvec2{previous, vertex},
                      from.run->path});
    previous = vertex;
  };
  for (std::size_t i = 0; i < visits_.size(); ++i) {
    const Visit& visit = visits_[i];
    // The face across the curve needs each station where it was agreed. So where another has placed the joint, this
    // one is a vertex of its own, with chords of no length in (u, v) to the joint.
    const bool is_joint = visit.joint && points[*visit.joint] == visit.point.position;
    const std::uint32_t vertex = is_joint ? *visit.joint : add_vertex(visit.uv, visit.point);
    if (i == 0 || visits_[i - 1].run != visit.run) {
      previous = *visit.joint;
    } else if (previous != visit.joint) {
      go_to(vertex, visits_[i - 1]);
      if (visit.joint) go_to(*visit.joint, visits_[i - 1]);
    }
    if (i + 1 < visits_.size() && visits_[i + 1].run == visit.run) go_to(vertex, visit);
  }
}

void LeafVertices::index_lines(std::size_t first_trim_vertex) {
  std::sort(line_vertices_.begin(), line_vertices_.end(), [](const LineVertex& a, const LineVertex& b) {
    return std::tie(a.side, a.along, b.vertex) < std::tie(b.side, b.along, a.vertex);
  });
  // Where the block across a side has a vertex at a joint, that is the joint.
  const auto is_repeat = [&](const LineVertex& a, const LineVertex& b) {
    return a.side == b.side && a.along == b.along && a.vertex >= first_trim_vertex && b.vertex < first_trim_vertex;
  };
  line_vertices_.erase(std::unique(line_vertices_.begin(), line_vertices_.end(), is_repeat), line_vertices_.end());
  starts_.resize(2 * size_.x * size_.y + 1);
  auto filled = starts_.begin();
  for (std::uint32_t i = 0; i < line_vertices_.size(); ++i) {
    for (; filled <= starts_.begin() + line_vertices_[i].side; ++filled) *filled = i;
  }
  std::fill(filled, starts_.end(), static_cast<std::uint32_t>(line_vertices_.size()));
}

}  // namespace greville::surface
