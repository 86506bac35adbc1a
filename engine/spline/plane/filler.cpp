#include "spline/plane/filler.h"

#include <utility>

namespace greville::plane {
namespace {

constexpr double untangling_tolerance = 0x1p-44;
constexpr std::size_t most_crossings = 200'000;

/// A side from left to right, and the winding numbers below and above it.
struct Step {
  glm::uvec2 side;
  int below;
  int above;
};

void add_unless_flat(glm::uvec3 corners, std::vector<glm::uvec3>& triangles) {
  if (corners.x != corners.y && corners.y != corners.z && corners.z != corners.x) triangles.push_back(corners);
}

/// Joins each side to the chain of its parts by triangles without width, so that a neighbour meets no T-junction.
void add_splints(std::span<const glm::uvec2> outline, const Untangled& untangled, std::vector<glm::uvec3>& triangles) {
  std::size_t part = 0;
  for (std::uint32_t side = 0; side < outline.size(); ++side) {
    const std::uint32_t start = outline[side].x;
    for (; part < untangled.parts.size() && untangled.sources[part] == side; ++part) {
      add_unless_flat({start, untangled.parts[part].y, untangled.parts[part].x}, triangles);
    }
    add_unless_flat({start, outline[side].y, untangled.merged_into[outline[side].y]}, triangles);
  }
}

}  // namespace

bool Filler::fill_plain(std::span<const glm::dvec2> points, std::span<const glm::uvec2> outline, const FillRules& rules,
                        std::vector<glm::uvec3>& triangles) {
  if (!triangulator_.fill(points, outline, triangles)) return false;
  flipper_.improve(points, rules.scale, rules.unwanted, triangles);
  return certifier_.covers(points, triangles, outline);
}

bool Filler::fill_layers(std::span<const glm::dvec2> points, std::span<const glm::uvec2> parts, const FillRules& rules,
                         std::vector<glm::uvec3>& triangles) {
  std::vector<Step> steps;
  glm::ivec2 windings{0};
  Sweep sweep;
  sweep.start(points, parts);
  const bool swept = label_areas(sweep, 0, [&](int below, std::span<const Sweep::Met> same) {
    int above = below;
    for (const Sweep::Met& met : same) above += parts[met.segment].x == met.left ? 1 : -1;
    steps.push_back({{same[0].left, same[0].right}, below, above});
    windings = {std::min(windings.x, above), std::max(windings.y, above)};
    return above;
  });
  if (!swept) return false;
  const bool once = rules.overlap == Overlap::once;
  if (once) windings = {1, 1};
  triangles.clear();
  std::vector<glm::uvec2> outline;
  std::vector<glm::uvec3> layer;
  for (int level = windings.x; level <= windings.y; ++level) {
    if (level == 0) continue;
    const auto has = [&](int winding) { return once ? winding != 0 : level > 0 ? winding >= level : winding <= level; };
    outline.clear();
    for (const auto& [side, below, above] : steps) {
      if (has(above) != has(below)) outline.push_back(has(above) ? side : glm::uvec2{side.y, side.x});
    }
    if (!fill_plain(points, outline, rules, layer)) return false;
    for (const glm::uvec3& corners : layer) {
      triangles.push_back(level > 0 ? corners : glm::uvec3{corners.x, corners.z, corners.y});
    }
  }
  return true;
}

Filling Filler::fill(std::vector<glm::dvec2>& points, std::span<const glm::uvec2> outline, const FillRules& rules,
                     std::vector<glm::uvec3>& triangles) {
  if (fill_plain(points, outline, rules, triangles)) return {};
  const std::size_t count = points.size();
  const std::optional<Untangled> untangled = untangle(points, outline, untangling_tolerance, most_crossings);
  if (untangled && fill_layers(points, untangled->parts, rules, triangles)) {
    add_splints(outline, *untangled, triangles);
    if (rules.overlap == Overlap::once || certifier_.has_border(points.size(), triangles, outline)) {
      return {true, untangled->moved};
    }
  }
  points.resize(count);
  triangles.clear();
  for (const glm::uvec2 side : outline) add_unless_flat({outline[0].x, side.x, side.y}, triangles);
  return {false};
}

}  // namespace greville::plane
