#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <numeric>
#include <unordered_map>
#include <utility>

#include "refine/surface/tree/sheet.h"

namespace greville::surface {
namespace {

/// A path, with the surface that it lies on.
struct Use {
  const PreparedSurface* body;
  TrimPath* path;
  /// Among those of all bodies.
  std::size_t first_corner;

  [[nodiscard]] glm::dvec3 point(double t) const { return path->point_on(body->surface, t); }
  [[nodiscard]] std::size_t corner(int end) const { return first_corner + path->corners[end]; }
  [[nodiscard]] bool is_edge() const { return path->seam != seam_at(path); }
};

/// Sets of corners that are one vertex. The lowest stands for each.
class Vertices {
 public:
  explicit Vertices(std::size_t count) : parents_(count) { std::iota(parents_.begin(), parents_.end(), 0); }

  std::size_t find(std::size_t corner) {
    while (parents_[corner] != corner) corner = parents_[corner] = parents_[parents_[corner]];
    return corner;
  }
  void join(std::size_t a, std::size_t b) {
    a = find(a);
    b = find(b);
    parents_[std::max(a, b)] = std::min(a, b);
  }

 private:
  std::vector<std::size_t> parents_;
};

constexpr int gap_samples = 24;

double size_of(const PreparedSurface& body) {
  Box box;
  for (const glm::dvec3& point : body.surface.points()) box.include(point);
  return glm::length(box.size());
}

/// Joins the ends of the body's paths that are one point.
void join_collapsed(std::span<const Use> uses, Vertices& vertices) {
  const double size = size_of(*uses.front().body);
  std::vector<bool> ends_edge(uses.front().body->loops.corner_count);
  for (const Use& use : uses) {
    if (use.is_edge()) ends_edge[use.path->corners[0]] = ends_edge[use.path->corners[1]] = true;
  }
  for (const Use& use : uses) {
    TrimPath& path = *use.path;
    // Beside an edge, a short path without a number is a pole or a gap in the file, and no other surface has it.
    const bool beside_edge = !use.is_edge() && (ends_edge[path.corners[0]] || ends_edge[path.corners[1]]);
    const double near = (beside_edge ? 1e-5 : 1e-9) * size;
    const auto [start, end] = path.domain();
    const glm::dvec3 first = use.point(start);
    double length = 0;
    for (int k = 1; k <= gap_samples && length <= near; ++k) {
      length = std::max(length, glm::distance(use.point(std::lerp(start, end, 1.0 * k / gap_samples)), first));
    }
    path.partner.reset();
    path.collapsed = length <= near;
    path.gap = path.collapsed ? length : 0;
    if (path.collapsed) vertices.join(use.corner(0), use.corner(1));
  }
}

/// For two paths of one edge. Returns whether they have a stretch of it in common.
bool join_along_edge(const Use& a, const Use& b, Vertices& vertices) {
  for (int ends = 0; ends < 4; ++ends) {
    if (end_of(a.path->domain(), ends / 2) != end_of(b.path->domain(), ends % 2)) continue;
    vertices.join(a.corner(ends / 2), b.corner(ends % 2));
  }
  const double start = std::max(a.path->domain().start, b.path->domain().start);
  const double end = std::min(a.path->domain().end, b.path->domain().end);
  if (start >= end) return false;
  for (int k = 0; k < gap_samples; ++k) {
    const double t = std::lerp(start, end, (k + 0.5) / gap_samples);
    const double gap = glm::distance(a.point(t), b.point(t)) / 2;
    for (TrimPath* path : {a.path, b.path}) path->gap = std::max(path->gap, gap);
  }
  a.path->partner = {&b.body->surface, b.path};
  b.path->partner = {&a.body->surface, a.path};
  return true;
}

}  // namespace

void weld_trims(std::span<const std::unique_ptr<PreparedSurface>> bodies) {
  std::vector<Use> uses;
  std::size_t corner_count = 0;
  for (const std::unique_ptr<PreparedSurface>& body : bodies) {
    for (TrimPath& path : body->loops.paths) uses.push_back({body.get(), &path, corner_count});
    corner_count += body->loops.corner_count;
  }
  Vertices vertices{corner_count};
  for (std::size_t first = 0; first < uses.size(); first += uses[first].body->loops.paths.size()) {
    join_collapsed(std::span{uses}.subspan(first, uses[first].body->loops.paths.size()), vertices);
    for (const std::unique_ptr<Sheet>& sheet : uses[first].body->sheets) sheet->root.role = Block::Role::none;
  }
  std::unordered_map<SeamId, std::vector<const Use*>> earlier;
  for (const Use& use : uses) {
    if (!use.is_edge()) continue;
    std::vector<const Use*>& others = earlier[use.path->seam];
    if (std::ranges::none_of(others, [&](const Use* other) { return join_along_edge(use, *other, vertices); })) {
      others.push_back(&use);
    }
  }
  std::vector<Box> places(corner_count);
  for (const Use& use : uses) {
    for (int end = 0; end < 2; ++end) {
      use.path->ends[end] = use.point(end_of(use.path->domain(), end));
      places[vertices.find(use.corner(end))].include(use.path->ends[end]);
    }
  }
  for (const Use& use : uses) {
    for (int end = 0; end < 2; ++end) {
      const glm::dvec3 place = places[vertices.find(use.corner(end))].center();
      use.path->gap = std::max(use.path->gap, glm::distance(std::exchange(use.path->ends[end], place), place));
    }
  }
}

}  // namespace greville::surface
