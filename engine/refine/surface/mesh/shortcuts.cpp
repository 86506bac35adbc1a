#include "refine/surface/mesh/shortcuts.h"

#include <algorithm>

namespace greville::surface {

void Shortcuts::assign(const Block& block, const LeafVertices& vertices) {
  links_.clear();
  const Patch& patch = block.shape->patch;
  if (!block.cut || block.leaf->grid.error <= 1e-9 * patch.unit) return;
  links_.resize(vertices.points.size());
  for (const TrimChord& chord : vertices.chords) {
    links_[chord.vertices.x].out = links_[chord.vertices.y].in = chord.path;
    links_[chord.vertices.x].next = chord.vertices.y;
  }
}

bool Shortcuts::joins(std::uint32_t a, std::uint32_t b) const {
  const auto is_on_curve = [&](std::uint32_t vertex) {
    return vertex < links_.size() && (links_[vertex].in != nullptr || links_[vertex].out != nullptr);
  };
  if (!is_on_curve(a) || !is_on_curve(b)) return false;
  const auto leads = [&](const Link& from, std::uint32_t to) {
    if (from.out == nullptr) return false;
    // Round a corner too, where the same face may lie across both curves.
    const Link& between = links_[from.next];
    return from.out == links_[to].in || from.out == links_[to].out || (between.out != nullptr && between.next == to);
  };
  return leads(links_[a], b) || leads(links_[b], a) || (links_[a].in != nullptr && links_[a].in == links_[b].in);
}

void Shortcuts::split(const Block& block, LeafVertices& vertices, std::vector<glm::uvec3>& triangles) {
  if (links_.empty()) return;
  const auto side_of = [](const glm::uvec3& triangle, int k) -> std::pair<std::uint32_t, std::uint32_t> {
    return std::minmax(triangle[k], triangle[(k + 1) % 3]);
  };
  found_.clear();
  for (const glm::uvec3& triangle : triangles) {
    for (const auto& [from, to] :
         {std::pair{triangle.x, triangle.y}, {triangle.y, triangle.z}, {triangle.z, triangle.x}}) {
      if (joins(from, to)) found_.push_back({std::minmax(from, to), from < to ? 1 : -1});
    }
  }
  std::ranges::sort(found_, {}, &Found::ends);
  // An inner side was found as often each way.
  std::size_t count = 0;
  for (std::size_t i = 0; i < found_.size();) {
    const auto ends = found_[i].ends;
    int balance = 0;
    for (; i < found_.size() && found_[i].ends == ends; ++i) balance += found_[i].way;
    if (balance != 0) continue;
    const glm::dvec2 uv = (vertices.parameters[ends.first] + vertices.parameters[ends.second]) / 2.0;
    found_[count++] = {ends, 0, vertices.add_vertex(uv, block.shape->patch.at(uv))};
  }
  found_.resize(count);
  for (std::size_t i = 0; count > 0 && i < triangles.size(); ++i) {
    for (int k = 0; k < 3; ++k) {
      if (!joins(triangles[i][k], triangles[i][(k + 1) % 3])) continue;
      const auto found = std::ranges::lower_bound(found_, side_of(triangles[i], k), {}, &Found::ends);
      if (found == found_.end() || found->ends != side_of(triangles[i], k)) continue;
      glm::uvec3 other = triangles[i];
      other[k] = triangles[i][(k + 1) % 3] = found->middle;
      triangles.push_back(other);
    }
  }
}

}  // namespace greville::surface
