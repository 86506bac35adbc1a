// Shortcuts: inner sides of triangles that join two vertices of one trim curve. The face across the curve may have the
// same one, which would give that side four triangles. So a curved face has none, and a flat one keeps its own.
#pragma once

#include "refine/surface/mesh/leaf_vertices.h"

namespace greville::surface {

class Shortcuts {
 public:
  void assign(const Block& block, const LeafVertices& vertices);
  [[nodiscard]] bool are_avoided() const { return !links_.empty(); }
  /// Whether a side between the two would be a shortcut or a chord.
  [[nodiscard]] bool joins(std::uint32_t a, std::uint32_t b) const;
  /// Puts a vertex in the middle of each that could not be avoided.
  void split(const Block& block, LeafVertices& vertices, std::vector<glm::uvec3>& triangles);

 private:
  struct Link {
    const TrimPath* in = nullptr;
    const TrimPath* out = nullptr;
    std::uint32_t next = 0;
  };
  struct Found {
    std::pair<std::uint32_t, std::uint32_t> ends;
    /// 1 or -1, by the way that a triangle runs along it.
    int way = 0;
    std::uint32_t middle = 0;
  };

  /// For each vertex, or none if the face may keep its shortcuts.
  std::vector<Link> links_;
  std::vector<Found> found_;
};

}  // namespace greville::surface
