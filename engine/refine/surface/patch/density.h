// Predicts a patch's lines from its curvature map. It is an estimate: the check has the last word.
#pragma once

#include <vector>

#include "refine/surface/patch/curvature_map.h"

namespace greville::surface {

/// Where a grid's inner vertices stand.
enum class Stance : std::uint8_t { control_points, on_surface, both_sides };

/// The cut between tiles that saves most cells if both sides get lines of their own.
struct Parting {
  int axis = 0;
  int cut = 0;
  double saved_share = 0;
};

struct Density {
  /// For each tile of an axis, its share of the lines over its width on the reparametrization.
  std::array<std::vector<double>, 2> profiles;
  /// On a grid of m × n cells on the surface, the error is about `bends.x / m² + bends.y / n² + twist / (m n)`.
  glm::dvec2 bends{0};
  double twist = 0;
  Parting parting;

  void assign(const CurvatureMap& map);

  /// The numbers of intervals that keep the error within `limit`, in the patch's units. They need not be whole.
  [[nodiscard]] glm::dvec2 intervals(const Patch& patch, Stance stance, double limit) const;
};

/// The cells along each axis that so many intervals give.
[[nodiscard]] glm::dvec2 cells_of(const Patch& patch, Stance stance, glm::dvec2 intervals);

}  // namespace greville::surface
