#include "python/joined_mesh.h"

#include <glm/geometric.hpp>
#include <unordered_map>

#include <glm/gtx/hash.hpp>

#include "io/common/file_order.h"

namespace greville::python {

namespace {

/// For each surface, a number that it shares with those that it is joined to by edges. Those without any share one too.
std::vector<std::size_t> bodies_of(const Scene& scene) {
  const std::size_t loose = scene.surfaces.size();
  std::vector<std::size_t> bodies(loose + 1, loose);
  const auto root_of = [&](std::size_t surface) {
    while (bodies[surface] != surface) surface = bodies[surface] = bodies[bodies[surface]];
    return surface;
  };
  std::unordered_map<std::uint32_t, std::size_t> first_users;
  for (std::size_t surface = 0; surface < loose; ++surface) {
    for (const TrimLoop& loop : scene.surfaces[surface].surface.loops()) {
      for (const TrimCurve& trim : loop.curves) {
        if (!trim.edge) continue;
        if (bodies[surface] == loose) bodies[surface] = surface;
        const std::size_t other = root_of(first_users.try_emplace(*trim.edge, surface).first->second);
        bodies[root_of(surface)] = other;
      }
    }
  }
  for (std::size_t surface = 0; surface < loose; ++surface) bodies[surface] = root_of(surface);
  return bodies;
}

}  // namespace

JoinedMesh join_meshes(const Scene& scene, const Frame& frame) {
  const std::vector<std::size_t> bodies = bodies_of(scene);
  JoinedMesh joined;
  std::unordered_map<glm::dvec4, std::uint32_t> numbers(frame.vertex_count);
  for (const std::size_t index : io::file_order(frame.meshes, &Mesh::surface)) {
    const Mesh& mesh = frame.meshes[index];
    const std::vector<glm::dvec3>& points = frame.mesh_details[index].points;
    constexpr std::uint32_t unused = ~0U;
    std::vector<std::uint32_t> number_of(points.size(), unused);
    const auto join = [&](std::uint32_t vertex) {
      if (number_of[vertex] != unused) return number_of[vertex];
      const auto [entry, is_new] =
          numbers.try_emplace(glm::dvec4{points[vertex], bodies[mesh.surface]}, joined.vertices.size());
      if (is_new) {
        joined.vertices.push_back(points[vertex]);
        joined.normals.emplace_back(0);
      }
      joined.normals[entry->second] += mesh.vertices[vertex].normal;
      return number_of[vertex] = entry->second;
    };
    for (const glm::uvec3& corners : mesh.triangles) {
      // At a pole. Leaving it out opens no edge.
      const auto is_collapsed = [&](int side) { return points[corners[side]] == points[corners[(side + 1) % 3]]; };
      if (is_collapsed(0) || is_collapsed(1) || is_collapsed(2)) continue;
      // In braces, so that they are numbered in this order.
      const glm::uvec3 joined_corners{join(corners.x), join(corners.y), join(corners.z)};
      joined.triangles.emplace_back(joined_corners);
      joined.corner_normals.push_back(
          {mesh.vertices[corners.x].normal, mesh.vertices[corners.y].normal, mesh.vertices[corners.z].normal});
      joined.surfaces.push_back(mesh.surface);
    }
  }
  for (glm::dvec3& normal : joined.normals) {
    if (normal != glm::dvec3{0}) normal = glm::normalize(normal);
  }
  return joined;
}

}  // namespace greville::python
