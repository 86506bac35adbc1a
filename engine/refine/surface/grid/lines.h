// One axis of a grid: where its lines go, and the weights that the kernel needs for each.
#pragma once

#include <span>
#include <vector>

#include "refine/surface/patch/density.h"

namespace greville::surface {

/// Fills `knots`: for control points the refined, clamped knot vector, and otherwise the lines' own parameters.
void place_knots(const Axis& axis, const Tiling& tiling, std::span<const double> profile, Stance stance,
                 double intervals, std::vector<double>& knots);

/// For each line, the `degree + 1` weights of the control points from its `first` on.
struct LineWeights {
  std::vector<int> firsts;
  std::vector<double> weights;
};

struct GridLines {
  /// The parameters of the points on the surface that the vertices are compared with. They ascend.
  std::vector<double> feet;
  /// The feet on the reparametrization.
  std::vector<double> marks;
  /// The surface at the feet, and its derivative, which has the same `firsts`.
  LineWeights values;
  std::vector<double> slopes;
  /// The refined control points.
  LineWeights blossoms;
  /// For each cell, the first and the last tile that it meets.
  std::vector<glm::ivec2> tiles;

  void assign(const Axis& axis, const Tiling& tiling, Stance stance, std::span<const double> knots);
  [[nodiscard]] int count() const { return static_cast<int>(feet.size()); }
};

}  // namespace greville::surface
