#include "refine/surface/tree/leaf.h"

#include <algorithm>
#include <cmath>

#include "refine/surface/tree/block.h"
#include "refine/surface/tree/sheet.h"
#include "spline/knots.h"

namespace greville::surface {
namespace {

/// What the grid gets of the limit where trim curves need some too.
constexpr double share_beside_trims = 0.7;

/// The most of the limit that is set aside for a gap.
constexpr double share_for_gaps = 0.85;
/// Gaps are only sampled.
constexpr double gap_margin = 1.25;

/// From one range to another, exactly at the ends, and everywhere if they are the same.
double mapped(double value, glm::dvec2 from, glm::dvec2 to) {
  return from == to ? value : std::lerp(to.x, to.y, (value - from.x) / (from.y - from.x));
}

glm::dvec2 sheet_range(const Block& block, int side) {
  const Interval range = block.sheet->root.ranges[1 - side / 2];
  return {range.start, range.end};
}

/// Whether the side has a seam of the sheet's outline. A trimmed face has its trim curves there instead.
bool is_outlined(const Block& block, int side) {
  return block.is_border(side) && !block.sheet->rims.empty();
}

/// Undoes the rounding of any key that it took past the end of a trim run, or the block across the side could have that
/// vertex on the other side of the trim curve.
void keep_order_with_trims(Block& block, int side) {
  Leaf& leaf = *block.leaf;
  const int axis = 1 - side / 2;
  const std::vector<double>& feet = leaf.grid.feet[axis];
  for (const TrimRun& run : leaf.trim_runs()) {
    for (const glm::dvec2 end : {run.stops.front().uv, run.stops.back().uv}) {
      if (end[1 - axis] != end_of(block.ranges[1 - axis], side % 2)) continue;
      const std::size_t after = std::lower_bound(feet.begin() + 1, feet.end() - 1, end[axis]) - feet.begin();
      for (const std::size_t i : {after - 1, after}) {
        double& key = leaf.contacts[side].stations[i].key;
        if (std::min(key, feet[i]) <= end[axis] && end[axis] <= std::max(key, feet[i])) key = feet[i];
      }
    }
  }
}

void list_stations(Block& block, int side, bool pinned) {
  const Grid& grid = block.leaf->grid;
  const int axis = 1 - side / 2;
  const Border& border = block.sheet->outline.borders[side];
  const bool outlined = is_outlined(block, side);
  Contact& contact = block.leaf->contacts[side];
  contact.seam = outlined ? border.seam : block.sides[side].seam;
  contact.stations.resize(grid.feet[axis].size());
  const int degree = block.shape->patch.axes[axis].degree;
  // Control points that two sides share have the same knots, but their feet depend on each side's reparametrization.
  const bool by_knots = !pinned && grid.stance == Stance::control_points;
  for (int i = 0; i < static_cast<int>(contact.stations.size()); ++i) {
    Station& station = contact.stations[i];
    station = {by_knots ? knot_average(std::span{grid.knots[axis]}.subspan(i + 1, degree)) : grid.feet[axis][i],
               grid.points[grid.side_vertex(side, i)]};
    if (!outlined) continue;
    if (border.seam == 0) {
      station.position = block.sheet->outline.corners[side < 2 ? 2 * side : side - 2];
    } else {
      station.key = mapped(station.key, sheet_range(block, side), border.keys);
    }
  }
  if (runs_against_seam(block, side)) std::reverse(contact.stations.begin(), contact.stations.end());
  // A global net has no room to give that is safe for all of its cells, near and far.
  if (pinned && !block.sheet->body->net) round_keys(contact.stations);
  if (!block.is_border(side)) keep_order_with_trims(block, side);
}

/// The room to leave for meeting other surfaces: enough for the widest gap that the limit can take.
double reserve_for(const Block& block, double limit, double known_gap) {
  double reserve = 0;
  const auto allow = [&](double gap) {
    // A wider one stays open, except where it narrows.
    reserve = std::max(reserve,
                       gap < share_for_gaps * limit ? std::min(gap_margin * gap, share_for_gaps * limit) : limit / 16);
  };
  allow(known_gap);
  for (int side = 0; side < side_count; ++side) {
    if (block.is_border(side)) allow(block.sheet->outline.gap);
  }
  for (const TrimArc& arc : block.trimming.arcs) allow(arc.path->gap * (arc.path->meets_midway(limit) ? 1 : 2));
  return reserve;
}

}  // namespace

void refine_leaf(Block& block, const GridRules& rules, double limit, GridWorkspace& workspace, double known_gap) {
  if (!block.leaf) block.leaf = std::make_unique<Leaf>();
  Leaf& leaf = *block.leaf;
  leaf.reserve = reserve_for(block, limit, known_gap);
  leaf.aim = limit;
  const double left = limit * (1 - 1e-4) - leaf.reserve;
  const bool bent_trims = block.cut && block.trim_steps > 1e-3 * std::sqrt(limit);
  leaf.grid.refine(*block.shape, rules, bent_trims ? share_beside_trims * left : left, workspace);
  finish_leaf(block, rules, std::max(left - leaf.grid.error, 5e-5 * limit));
}

bool could_have_met(const Leaf& leaf) {
  return leaf.parted > leaf.reserve && leaf.parted < share_for_gaps * leaf.aim;
}

void finish_leaf(Block& block, const GridRules& rules, double trim_limit) {
  Leaf& leaf = *block.leaf;
  block.role = Block::Role::leaf;
  leaf.revision = 0;
  leaf.moved = 0;
  leaf.shortfall = leaf.grid.is_full ? Shortfall::too_many_lines : Shortfall::none;
  leaf.error = leaf.grid.error + follow_trims(block, trim_limit);
  for (int side = 0; side < side_count; ++side) list_stations(block, side, rules.pinned[side]);
}

double parameter_of_key(const Block& block, int side, double key) {
  return is_outlined(block, side) ? mapped(key, block.sheet->outline.borders[side].keys, sheet_range(block, side))
                                  : key;
}

bool runs_against_seam(const Block& block, int side) {
  const glm::dvec2 keys = block.sheet->outline.borders[side].keys;
  return block.is_border(side) && keys.x > keys.y;
}

}  // namespace greville::surface
