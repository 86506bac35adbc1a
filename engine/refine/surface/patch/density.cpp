#include "refine/surface/patch/density.h"

#include <algorithm>
#include <cmath>
#include <glm/exponential.hpp>
#include <glm/geometric.hpp>
#include <numeric>

namespace greville::surface {
namespace {

// These gave the fewest triangles, mending included, on the terrain, a teapot, a sphere and a torus.
/// A diagonal can often lean against the bulge.
constexpr double twist_share = 0.6;
/// Shifted vertices halve the bulge, less what neighbouring cells differ by.
constexpr double both_sides_share = 0.58;
constexpr double side_allowance = 1.15;

/// The ratio of v's density to u's that suits the patch as a whole.
double aspect_of(const CurvatureMap& map) {
  glm::dvec2 bends{0};
  double twist = 0;
  for (int i = 0; i < map.tilings[0].count(); ++i) {
    for (int j = 0; j < map.tilings[1].count(); ++j) {
      const double area = map.tilings[0].width(i) * map.tilings[1].width(j);
      bends += glm::dvec2{map.tile(0, i, j).bend} * area;
      twist += map.tile(0, i, j).twist * area;
    }
  }
  const double least = twist / 4 + 1e-6 * (bends.x + bends.y) + 1e-30;
  return std::sqrt((bends.y + least) / (bends.x + least));
}

/// Each tile's density along each axis, were it free of its row and column.
std::vector<glm::dvec2> needs_of(const CurvatureMap& map) {
  const double aspect = aspect_of(map);
  std::vector<glm::dvec2> needs;
  needs.reserve(map.tiles.size());
  for (const Tile& tile : map.tiles) {
    needs.push_back(glm::sqrt(glm::dvec2{tile.bend} + glm::dvec2{1 / aspect, aspect} * (tile.twist / 2.0)));
  }
  return needs;
}

/// The density along `axis` on one of its tiles.
double most_need(const CurvatureMap& map, const std::vector<glm::dvec2>& needs, int axis, int along) {
  const int stride = map.tilings[1].count();
  double most = 0;
  for (int across = 0; across < map.tilings[1 - axis].count(); ++across) {
    most = std::max(most, needs[axis == 0 ? along * stride + across : across * stride + along][axis]);
  }
  return most;
}

/// For each cut along the axis, a number proportional to the cells that the tiles before it, or after it, need.
std::vector<double> cells_beside(const CurvatureMap& map, const std::vector<glm::dvec2>& needs, int axis, bool after) {
  const Tiling& along = map.tilings[axis];
  const Tiling& across = map.tilings[1 - axis];
  const int stride = map.tilings[1].count();
  std::vector<double> cells(along.count() + 1);
  std::vector<double> most_across(across.count());
  double lines_along = 0;
  for (int step = 0; step < along.count(); ++step) {
    const int i = after ? along.count() - 1 - step : step;
    lines_along += most_need(map, needs, axis, i) * along.width(i);
    double lines_across = 0;
    for (int j = 0; j < across.count(); ++j) {
      most_across[j] = std::max(most_across[j], needs[axis == 0 ? i * stride + j : j * stride + i][1 - axis]);
      lines_across += most_across[j] * across.width(j);
    }
    cells[after ? i : i + 1] = lines_along * lines_across;
  }
  return cells;
}

Parting best_parting(const CurvatureMap& map, const std::vector<glm::dvec2>& needs) {
  Parting best;
  for (int axis = 0; axis < 2; ++axis) {
    const std::vector<double> before = cells_beside(map, needs, axis, false);
    const std::vector<double> after = cells_beside(map, needs, axis, true);
    const std::vector<double>& cuts = map.tilings[axis].cuts;
    for (int cut = 1; cut < map.tilings[axis].count(); ++cut) {
      const double saved_share = 1 - (before[cut] + after[cut]) / after[0];
      if (saved_share > best.saved_share && can_halve({cuts[cut - 1], cuts[cut]})) best = {axis, cut, saved_share};
    }
  }
  return best;
}

}  // namespace

void Density::assign(const CurvatureMap& map) {
  const std::vector<glm::dvec2> needs = needs_of(map);
  for (int axis = 0; axis < 2; ++axis) {
    const Tiling& tiling = map.tilings[axis];
    std::vector<double>& profile = profiles[axis];
    const auto total = [&] {
      double sum = 0;
      for (int i = 0; i < tiling.count(); ++i) sum += profile[i] * tiling.width(i);
      return sum;
    };
    profile.resize(tiling.count());
    for (int i = 0; i < tiling.count(); ++i) profile[i] = most_need(map, needs, axis, i);
    const double least = total() / 16 + 1e-30;
    for (double& density : profile) density = std::max(density, least);
    const double sum = total();
    for (double& density : profile) density /= sum;
  }

  const auto terms = [&](int i, int j) {
    const Tile& tile = map.tile(0, i, j);
    const glm::dvec2 size{1 / profiles[0][i], 1 / profiles[1][j]};
    return glm::dvec3{glm::dvec2{tile.bend} * size * size, tile.twist * size.x * size.y};
  };
  const int stride = map.tilings[1].count();
  const int count = static_cast<int>(map.tiles.size());
  glm::dvec3 most{0};
  for (int index = 0; index < count; ++index) most = glm::max(most, terms(index / stride, index % stride));
  // The three are seldom largest on one tile. They are scaled to what they add up to where the grid is balanced.
  const double aspect = std::sqrt((most.y + most.z / 4 + 1e-30) / (most.x + most.z / 4 + 1e-30));
  const glm::dvec3 balance{aspect, 1 / aspect, 1};
  double together = 0;
  for (int index = 0; index < count; ++index) {
    together = std::max(together, glm::dot(terms(index / stride, index % stride), balance));
  }
  if (together > 0) most *= together / glm::dot(most, balance);
  bends = {most.x, most.y};
  twist = most.z;

  parting = best_parting(map, needs);
}

glm::dvec2 Density::intervals(const Patch& patch, Stance stance, double limit) const {
  glm::dvec2 own = bends;
  double own_twist = twist * twist_share;
  glm::dvec2 least{1};
  if (stance == Stance::control_points) {
    for (int axis = 0; axis < 2; ++axis) {
      // A control point lies (p + 1) h² / 24 · f″ from the curve, where a chord lies h² / 8 · f″ from it.
      own[axis] *= std::max(1.0, (patch.axes[axis].degree + 1) / 3.0);
      least[axis] = patch.axes[axis].span_count();
    }
  } else if (stance == Stance::both_sides) {
    own *= both_sides_share;
  } else {
    own *= 1.02;
    own_twist = twist;
  }
  own /= limit;
  own_twist /= limit;

  // The sparser axis takes a whole number first, since rounding costs it most.
  const int sparse = own.x / (least.x * least.x) < own.y / (least.y * least.y) ? 0 : 1;
  const double ratio = std::sqrt((own[1 - sparse] + own_twist / 64 + 1e-30) / (own[sparse] + own_twist / 64 + 1e-30));
  const double balanced = std::sqrt(own[sparse] + (own[1 - sparse] / ratio + own_twist) / ratio);
  glm::dvec2 best{0};
  double fewest = std::numeric_limits<double>::infinity();
  for (const double wanted : {std::ceil(balanced), std::floor(balanced), std::ceil(balanced) + 1, 0.0}) {
    glm::dvec2 counts{std::max(wanted, least[sparse])};
    const double left = 1 - own[sparse] / (counts[sparse] * counts[sparse]);
    if (left <= 0) continue;
    const double half = own_twist / (2 * counts[sparse]);
    counts[1 - sparse] = (half + std::sqrt(half * half + left * own[1 - sparse])) / left;
    // Each line also puts a vertex in the neighbours' meshes.
    const glm::dvec2 cells = cells_of(patch, stance, counts) + 0.5;
    if (cells.x * cells.y < fewest) {
      fewest = cells.x * cells.y;
      // Where the knots that are there already do, they are not asked for again.
      counts[sparse] = std::min(counts[sparse], wanted > 0 ? wanted : balanced);
      best = counts;
    }
  }
  if (std::isinf(fewest)) best = glm::dvec2{balanced};
  // The sides' vertices stay on the surface.
  return stance == Stance::both_sides ? glm::max(best, glm::sqrt(bends * side_allowance / limit)) : best;
}

glm::dvec2 cells_of(const Patch& patch, Stance stance, glm::dvec2 intervals) {
  glm::dvec2 cells = glm::max(glm::ceil(intervals), 1.0);
  if (stance != Stance::control_points) return cells;
  for (int axis = 0; axis < 2; ++axis) {
    const Axis& own = patch.axes[axis];
    cells[axis] = own.size() - 1 + std::max(0.0, cells[axis] - own.span_count());
  }
  return cells;
}

}  // namespace greville::surface
