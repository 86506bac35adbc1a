// A frame's meshes as one, in the form that other mesh libraries take.
#pragma once

#include <greville/refiner.h>

namespace greville::python {

struct JoinedMesh {
  /// Each point of a body once, so that its surfaces share their vertices. Bodies that touch stay apart.
  std::vector<glm::dvec3> vertices;
  /// On a crease, between those of the surfaces there.
  std::vector<glm::dvec3> normals;
  std::vector<glm::uvec3> triangles;
  /// For each triangle, the surface's own at its three corners.
  std::vector<std::array<glm::vec3, 3>> corner_normals;
  /// For each triangle, the index in the scene.
  std::vector<std::uint32_t> surfaces;
};

/// The frame must have details.
[[nodiscard]] JoinedMesh join_meshes(const Scene& scene, const Frame& frame);

}  // namespace greville::python
