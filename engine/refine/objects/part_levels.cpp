#include "refine/objects/part_levels.h"

#include <utility>

#include "model/placements.h"

namespace greville {
namespace {

constexpr int frames_kept = 300;

/// The vector must have room, so that earlier copies stay where they are.
template <class Item>
std::span<const Item> copy_to(std::vector<Item>& all, std::span<const Item> some) {
  all.insert(all.end(), some.begin(), some.end());
  return std::span{all}.last(some.size());
}

}  // namespace

PartLevels::PartLevels(const Part& part)
    : box(hull_of(part.scene)), radius(box.empty() ? 0 : glm::length(box.size()) / 2), part_(part) {}

void PartLevels::follow(Polygon polygon) {
  if (std::exchange(polygon_, polygon) != polygon) levels_ = {};
  for (int number = 0; number <= finest; ++number) {
    idle_[number] = levels_[number].use_count() == 1 ? idle_[number] + 1 : 0;
    if (idle_[number] > frames_kept) levels_[number].reset();
  }
}

void PartLevels::make(int number, Workers& workers, const Clock& clock) {
  if (!refiner_) refiner_ = std::make_unique<SceneRefiner>(part_, workers, clock);
  const Milliseconds start = clock();
  const auto level = std::make_shared<Level>();
  Frame& frame = level->frame =
      refiner_->refine_whole(std::ldexp(std::max(radius, 1e-100), -number), {.polygon = polygon_});
  frame.lineage = new_lineage();
  frame.details = {};
  std::size_t edge_count = 0;
  std::size_t point_count = 0;
  for (const Mesh& mesh : frame.meshes) edge_count += mesh.edges.size();
  for (const Polyline& line : frame.polylines) point_count += line.vertices.size();
  level->vertices.reserve(frame.vertex_count - point_count);
  level->triangles.reserve(frame.triangle_count);
  level->edges.reserve(edge_count);
  level->points.reserve(point_count);
  level->depths.reserve(point_count);
  for (Mesh& mesh : frame.meshes) {
    mesh.vertices = copy_to(level->vertices, mesh.vertices);
    mesh.triangles = copy_to(level->triangles, mesh.triangles);
    mesh.edges = copy_to(level->edges, mesh.edges);
  }
  for (Polyline& line : frame.polylines) {
    line.vertices = copy_to(level->points, line.vertices);
    line.depths = copy_to(level->depths, line.depths);
  }
  level->taken_ms = (clock() - start).count();
  levels_[number] = level;
}

double PartLevels::expected_ms(int number) const {
  for (int other = number; other >= 0; --other) {
    if (levels_[other]) return levels_[other]->taken_ms * std::pow(1.5, number - other);
  }
  return 0;
}

}  // namespace greville
