// Triangles for any closed outline in the unit square, even one that touches or crosses itself, with a certificate.
//
// Guarantee: a certified filling covers each point as often as the outline winds round it, or with `Overlap::once` at
// least where that is not 0 and nowhere else, unless the point is within `moved` of the outline.
// Source: docs/trimming.md.
#pragma once

#include "spline/plane/certifier.h"
#include "spline/plane/flipper.h"
#include "spline/plane/triangulator.h"
#include "spline/plane/untangle.h"

namespace greville::plane {

/// What an area gets that the outline winds round twice, or backwards.
enum class Overlap : std::uint8_t {
  /// One layer of counterclockwise triangles.
  once,
  /// As many layers, turned that way. The triangles' border is then the outline, side for side.
  by_winding,
};

struct FillRules {
  Overlap overlap = Overlap::once;
  /// For `Flipper`.
  glm::dvec2 scale{1};
  Flipper::Unwanted unwanted = {};
};

struct Filling {
  /// Without it, the triangles have the outline as their border and are otherwise of no known shape.
  bool certified = true;
  double moved = 0;
};

/// It keeps its memory from one use to the next.
class Filler {
 public:
  /// The outline's sides index `points`, have what is filled on their left, and come in any order. Crossings are added
  /// to the points, and `triangles` is set.
  Filling fill(std::vector<glm::dvec2>& points, std::span<const glm::uvec2> outline, const FillRules& rules,
               std::vector<glm::uvec3>& triangles);

 private:
  bool fill_plain(std::span<const glm::dvec2> points, std::span<const glm::uvec2> outline, const FillRules& rules,
                  std::vector<glm::uvec3>& triangles);
  bool fill_layers(std::span<const glm::dvec2> points, std::span<const glm::uvec2> parts, const FillRules& rules,
                   std::vector<glm::uvec3>& triangles);

  Triangulator triangulator_;
  Flipper flipper_;
  Certifier certifier_;
};

}  // namespace greville::plane
