#include "refine/surface/grid/grid.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

namespace greville::surface {
namespace {

constexpr int max_rounds = 48;
/// Blame is an estimate, so from this round on intervals are halved, along both axes.
constexpr int first_round_of_halving = 5;

struct Blame {
  int interval = -1;
  /// About how much of the cell's error is this axis's.
  double error = 0;
  double length = 0;
};

Blame blame_axis(const BlockShape& shape, const Grid& grid, const GridFields& fields, glm::ivec2 cell, int axis) {
  const std::vector<double>& knots = grid.knots[axis];
  const GridLines& lines = fields.lines[axis];
  const int index = cell[axis];
  Blame blame{interval_under(shape, grid, axis, index)};
  if (blame.interval < 0) return {};
  double width = lines.marks[index + 1] - lines.marks[index];
  double factor = 1;
  if (grid.stance == Stance::control_points) {
    const double length = lines.feet[index + 1] - lines.feet[index];
    if (length > 0) width *= (knots[blame.interval + 1] - knots[blame.interval]) / length;
    factor = std::max(1.0, (shape.patch.axes[axis].degree + 1) / 3.0);
  }
  const glm::ivec2 across = fields.lines[1 - axis].tiles[cell[1 - axis]];
  for (int i = lines.tiles[index].x; i <= lines.tiles[index].y; ++i) {
    for (int j = across.x; j <= across.y; ++j) {
      blame.error = std::max(blame.error, shape.map.tile(axis, i, j).bend[axis] * factor * width * width);
    }
  }
  const glm::ivec2 next = cell + (axis == 0 ? glm::ivec2{1, 0} : glm::ivec2{0, 1});
  blame.length = glm::distance(fields.feet.vector(cell.x, cell.y), fields.feet.vector(next.x, next.y));
  return blame;
}

/// Gives each run of knot intervals that are too wide as many as they need together. The surface's own knots end a run.
void respace(std::span<const double> knots, std::span<const double> needs, std::span<const double> fixed,
             std::vector<double>& spaced) {
  spaced.assign(1, knots.front());
  for (std::size_t first = 0, end = 1; end < knots.size(); first = end++) {
    double need = needs[first];
    for (; need > 1 && end < needs.size() && needs[end] > 1 && !std::ranges::binary_search(fixed, knots[end]); ++end)
      need += needs[end];
    const int count = static_cast<int>(std::ceil(need));
    double passed = 0;
    std::size_t interval = first;
    for (int i = 1; i < count; ++i) {
      const double wanted = need * i / count;
      for (; interval + 1 < end && passed + needs[interval] < wanted; ++interval) passed += needs[interval];
      const double knot = std::lerp(knots[interval], knots[interval + 1], (wanted - passed) / needs[interval]);
      if (knot > spaced.back() && knot < knots[end]) spaced.push_back(knot);
    }
    spaced.push_back(knots[end]);
  }
}

/// Narrows an interval for each cell that fails. Returns whether it narrowed any, and sets `is_full` if any could be.
bool mend(const BlockShape& shape, Grid& grid, double limit, int round, GridWorkspace& workspace) {
  const GridFields& fields = workspace.fields;
  for (int axis = 0; axis < 2; ++axis) workspace.needs[axis].assign(grid.knots[axis].size() - 1, 1);
  const bool halves = round >= first_round_of_halving;
  for (int i = 0; i + 1 < fields.lines[0].count(); ++i) {
    for (int j = 0; j + 1 < fields.lines[1].count(); ++j) {
      const double squared = fields.squared_errors.row(0, i)[j];
      if (squared <= limit * limit) continue;
      const glm::ivec2 intervals = intervals_to_halve(shape, grid, fields, {i, j}, halves);
      // One axis makes up for both, so the width goes with more than the root of the error.
      const double need = halves ? 2 : std::min(0.22 + 0.8 * std::sqrt(squared) / limit, 2.0);
      for (int axis = 0; axis < 2; ++axis) {
        if (intervals[axis] >= 0)
          workspace.needs[axis][intervals[axis]] = std::max(workspace.needs[axis][intervals[axis]], need);
      }
    }
  }
  bool changed = false;
  grid.is_full = false;
  for (int axis = 0; axis < 2; ++axis) {
    std::vector<double>& knots = grid.knots[axis];
    grid.is_full = grid.is_full || std::ranges::max(workspace.needs[axis]) > 1;
    if (static_cast<double>(knots.size()) > 2 * max_intervals) continue;
    const bool control = grid.stance == Stance::control_points;
    respace(knots, workspace.needs[axis], control ? shape.patch.axes[axis].knots : std::span<const double>{},
            workspace.spaced);
    changed = changed || workspace.spaced.size() > knots.size();
    knots = workspace.spaced;
  }
  return changed;
}

}  // namespace

int interval_under(const BlockShape& shape, const Grid& grid, int axis, int cell) {
  const std::vector<double>& knots = grid.knots[axis];
  int interval = cell;
  // The cell's two lines have these knots. The middle ones count most, as they hold the feet.
  const int degree = grid.stance == Stance::control_points ? shape.patch.axes[axis].degree : 0;
  double most = -1;
  for (int k = 1; k <= degree; ++k) {
    const double weight = (knots[cell + k + 1] - knots[cell + k]) * std::sqrt(k * (degree + 1.0 - k));
    if (weight > most) interval = cell + k;
    most = std::max(most, weight);
  }
  return can_halve({knots[interval], knots[interval + 1]}) ? interval : -1;
}

glm::ivec2 intervals_to_halve(const BlockShape& shape, const Grid& grid, const GridFields& fields, glm::ivec2 cell,
                              bool both) {
  const std::array<Blame, 2> blames{blame_axis(shape, grid, fields, cell, 0), blame_axis(shape, grid, fields, cell, 1)};
  // Halving either axis halves the twist, so where that is most of the error, as on a fold, the longer side goes.
  const double error = std::sqrt(fields.squared_errors.row(0, cell.x)[cell.y]);
  const bool twisted = blames[0].error + blames[1].error < error / 4;
  const int worse = (twisted ? blames[0].length >= blames[1].length : blames[0].error >= blames[1].error) ? 0 : 1;
  glm::ivec2 intervals{blames[0].interval, blames[1].interval};
  const bool is_straight = !twisted && shape.density.bends[1 - worse] <= 1e-6 * shape.density.bends[worse];
  if (intervals[worse] >= 0 && (!both || is_straight)) intervals[1 - worse] = -1;
  return intervals;
}

void Grid::refine(const BlockShape& shape, const GridRules& rules, double limit, GridWorkspace& workspace) {
  const double own_limit = limit / shape.patch.unit;
  const glm::dvec2 intervals = glm::min(shape.density.intervals(shape.patch, rules.stance, own_limit), max_intervals);
  // A strip one cell wide has no inner vertex to shift.
  const bool strip = rules.stance == Stance::both_sides && std::min(intervals.x, intervals.y) <= 1;
  for (int axis = 0; axis < 2; ++axis) {
    place_knots(shape.patch.axes[axis], shape.map.tilings[axis], shape.density.profiles[axis],
                strip ? Stance::on_surface : rules.stance, intervals[axis], knots[axis]);
  }
  check(shape, rules, workspace.fields);
  for (int round = 0; round < max_rounds && error > limit; ++round) {
    if (!mend(shape, *this, own_limit, round, workspace)) break;
    check(shape, rules, workspace.fields);
  }
  is_full = is_full && error > limit;
  keep(shape.patch, workspace.fields);
}

void Grid::check(const BlockShape& shape, const GridRules& rules, GridFields& fields) {
  stance = rules.stance;
  for (int axis = 0; axis < 2; ++axis) {
    fields.lines[axis].assign(shape.patch.axes[axis], shape.map.tilings[axis], stance, knots[axis]);
  }
  error = run_kernel(shape.patch, shape.map, rules, fields) * shape.patch.unit;
}

void Grid::keep(const Patch& patch, const GridFields& fields) {
  for (int axis = 0; axis < 2; ++axis) feet[axis] = fields.lines[axis].feet;
  const glm::ivec2 count = size();
  points.resize(static_cast<std::size_t>(count.x) * count.y);
  normals.resize(points.size());
  flips.resize(static_cast<std::size_t>(count.x - 1) * (count.y - 1));
  for (int i = 0; i < count.x; ++i) {
    for (int j = 0; j < count.y; ++j) {
      points[i * count.y + j] = patch.origin + patch.unit * (fields.feet.vector(i, j) + fields.offsets.vector(i, j));
      const glm::dvec3 normal = fields.normals.vector(i, j);
      normals[i * count.y + j] = normal != glm::dvec3{0} ? normal : patch.at({feet[0][i], feet[1][j]}).normal;
    }
    for (int j = 0; i + 1 < count.x && j + 1 < count.y; ++j) {
      flips[i * (count.y - 1) + j] = fields.flips.row(0, i)[j] > 0 ? 1 : 0;
    }
  }
}

}  // namespace greville::surface
