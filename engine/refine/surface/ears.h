// Triangles for a small region of the plane, by clipping ears.
//
// Guarantee: each side of the outline is a side of one triangle, and each other side of a triangle is shared by two,
// even where round-off or a coarse tolerance makes the outline cross itself.
// Source: a simple polygon has an ear (Meisters, 1975). A hole is first joined to the outline by a doubled side.
#pragma once

#include <cstdint>
#include <glm/ext/vector_double2.hpp>
#include <glm/ext/vector_uint2.hpp>
#include <glm/ext/vector_uint3.hpp>
#include <span>
#include <vector>

#include "refine/surface/trim/shortcuts.h"

namespace greville::surface {

class EarClipper {
 public:
  /// `outline` has closed loops of sides, in any order, with the region on their left. They index `points`, which are
  /// multiplied by `scale` to judge angles and lengths. Appends the triangles, with as few shortcuts as it can.
  void clip(std::span<glm::uvec2> outline, std::span<const glm::dvec2> points, glm::dvec2 scale,
            const Shortcuts& shortcuts, std::vector<glm::uvec3>& triangles);

 private:
  struct Node {
    glm::dvec2 point;
    std::uint32_t vertex;
    int previous = -1;
    int next = -1;
    /// The first node of its loop, or -1 once it is clipped.
    int loop = -1;
    /// The squared length of the side that clipping it makes, or infinity if it is no ear.
    double cost = 0;
  };
  struct Loop {
    int rightmost;
    bool hole;
  };

  void link(std::span<const glm::uvec2> outline, std::span<const glm::dvec2> points, glm::dvec2 scale);
  void find_loops();
  [[nodiscard]] bool opens_towards(int node, glm::dvec2 point) const;
  [[nodiscard]] bool sees(int from, int to) const;
  void bridge(int hole);
  [[nodiscard]] double cost_of(int node, const Shortcuts& shortcuts) const;
  void clip_loop(int first, const Shortcuts& shortcuts, std::vector<glm::uvec3>& triangles);

  std::vector<Node> nodes_;
  std::vector<Loop> loops_;
  /// The nodes of the loop being clipped, and those of them that could lie in an ear.
  std::vector<int> members_;
  std::vector<int> blockers_;
};

}  // namespace greville::surface
