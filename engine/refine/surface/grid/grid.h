// The refined net of one block: predict, insert, check, and mend until the bound holds.
#pragma once

#include <glm/ext/vector_float3.hpp>
#include <vector>

#include "refine/surface/grid/kernel.h"
#include "refine/surface/patch/block_shape.h"

namespace greville::surface {

/// The tree splits a block long before it has this many along an axis, unless it has reached its own limit.
inline constexpr double max_intervals = 512;

struct GridWorkspace {
  GridFields fields;
  /// For each knot interval, how many it should become.
  std::array<std::vector<double>, 2> needs;
  std::vector<double> spaced;
};

struct Grid {
  Stance stance = Stance::control_points;
  /// As `place_knots` gives them.
  std::array<std::vector<double>, 2> knots;
  std::array<std::vector<double>, 2> feet;
  /// In the model, with v running fastest.
  std::vector<glm::dvec3> points;
  std::vector<glm::vec3> normals;
  /// For each cell, whether its diagonal runs from (1, 0) to (0, 1).
  std::vector<std::uint8_t> flips;
  /// A proved bound, in the model's units.
  double error = 0;
  /// Whether `refine` stopped above its limit with intervals that could still be halved.
  bool is_full = false;

  /// Chooses the knots. The error is above `limit` only where doubles run out, or it `is_full`.
  void refine(const BlockShape& shape, const GridRules& rules, double limit, GridWorkspace& workspace);
  /// Runs the kernel on `knots`, and sets `error`.
  void check(const BlockShape& shape, const GridRules& rules, GridFields& fields);
  /// Takes the vertices that the last check left in the fields.
  void keep(const Patch& patch, const GridFields& fields);

  [[nodiscard]] glm::ivec2 size() const { return {feet[0].size(), feet[1].size()}; }
  /// The index of vertex `along` on a side.
  [[nodiscard]] int side_vertex(int side, int along) const {
    const glm::ivec2 count = size();
    return side < 2 ? side * (count.x - 1) * count.y + along : along * count.y + (side - 2) * (count.y - 1);
  }
};

/// The knot interval that bears most on a cell of one axis: the index of its first knot, or -1 if it cannot be halved.
[[nodiscard]] int interval_under(const BlockShape& shape, const Grid& grid, int axis, int cell);

/// The knot intervals that a failed cell would best have halved: the index of each one's first knot, or -1.
/// With `both`, an axis is left out only if it is straight.
[[nodiscard]] glm::ivec2 intervals_to_halve(const BlockShape& shape, const Grid& grid, const GridFields& fields,
                                            glm::ivec2 cell, bool both);

}  // namespace greville::surface
