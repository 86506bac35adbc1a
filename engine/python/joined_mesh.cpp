#include "python/joined_mesh.h"

#include <glm/geometric.hpp>
#include <unordered_map>

#include <glm/gtx/hash.hpp>

#include "io/common/file_order.h"

namespace greville::python {

JoinedMesh join_meshes(const Frame& frame) {
  JoinedMesh joined;
  std::unordered_map<glm::dvec3, std::uint32_t> numbers(frame.vertex_count);
  for (const std::size_t index : io::file_order(frame.meshes, &Mesh::surface)) {
    const Mesh& mesh = frame.meshes[index];
    const std::vector<glm::dvec3>& points = frame.mesh_details[index].points;
    constexpr std::uint32_t unused = ~0U;
    std::vector<std::uint32_t> number_of(points.size(), unused);
    const auto join = [&](std::uint32_t vertex) {
      if (number_of[vertex] != unused) return number_of[vertex];
      const auto [entry, is_new] = numbers.try_emplace(points[vertex], joined.vertices.size());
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
