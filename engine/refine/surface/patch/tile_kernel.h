// The vectorised work on a curvature map: boxes around the derivatives on each tile.
#pragma once

#include "refine/surface/patch/patch.h"
#include "refine/surface/patch/planes.h"

namespace greville::surface {

/// How one axis's tiles are cut out of the net. The last tile is repeated to fill a vector.
struct TileAxis {
  int count = 0;
  std::vector<int> first_points;
  /// For each tile, a square matrix whose rows give its Bézier points.
  std::vector<double> weights;
  /// Whether there is a reparametrization by length beside the parameter.
  bool has_length = false;

  /// The planes of `reparametrizations`, which has a column for each tile. On a tile, the reparametrization by length
  /// is rescaled to run from 0 to
  /// 1. It has bounds on its second derivative over its first, and on one over the square of its first.
  enum Plane : std::uint8_t {
    parameter_width,
    length_width,
    least_change,
    most_change,
    least_inverse,
    most_inverse,
    coefficients
  };
  Planes reparametrizations;
};

/// For each axis and each of its two reparametrizations there are these planes, for a chord of length 1 on that
/// reparametrization: how far x, y and z may bulge up, how far down, and the length of that box.
inline constexpr int reparametrization_planes = 7;
/// After them, an estimate of the error that twist would give the tile, were it a cell.
inline constexpr int twist_plane = 4 * reparametrization_planes;

/// Fills `boxes`. With `cut`, all of the twist counts, and it returns the most that |∂u|², |∂v|² and |∂u · ∂v| are.
glm::dvec3 measure_tiles(const Patch& patch, const std::array<TileAxis, 2>& axes, bool cut, Planes& boxes);

}  // namespace greville::surface
