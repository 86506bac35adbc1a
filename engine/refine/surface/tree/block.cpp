#include "refine/surface/tree/block.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

#include "refine/surface/tree/sheet.h"
#include "spline/knots.h"

namespace greville::surface {
namespace {

/// A block with more spans than this along an axis is halved before it gets a shape.
constexpr int max_spans = 12;
/// So is one with neighbouring spans this unlike: lines would otherwise have to grade from the one to the other.
constexpr double max_unevenness = 256;
/// Finding the ends of runs takes the square of this.
constexpr std::size_t max_arcs = 96;
/// A trimmed block is split beside the round numbers, where symmetric parts have their corners and tangents.
constexpr double off_center = 0.0087;

/// The first and the last control point that bear on the range.
glm::ivec2 points_of(const Surface& surface, int axis, Interval range) {
  const std::vector<double>& knots = surface.knots(directions[axis]);
  const int degree = surface.degree(directions[axis]);
  return {span_after(knots, degree, range.start) - degree, span_before(knots, degree, range.end)};
}

/// The distinct knots inside a block's range, and of each kind the one nearest the middle of them.
struct InnerKnots {
  int count = 0;
  std::optional<double> middle;
  std::optional<double> crease;
  std::optional<double> uneven;
};

InnerKnots inner_knots(const Surface& surface, int axis, Interval range) {
  const std::vector<double>& knots = surface.knots(directions[axis]);
  const int degree = surface.degree(directions[axis]);
  const glm::ivec2 points = points_of(surface, axis, range);
  const int first = points.x + degree + 1;
  InnerKnots inner;
  if (first > points.y) return inner;
  const double middle = knots[(first + points.y) / 2];
  inner.middle = middle;
  const auto offer = [&](std::optional<double>& best, double knot) {
    if (!best || std::abs(knot - middle) < std::abs(*best - middle)) best = knot;
  };
  for (int i = first; i <= points.y;) {
    int next = i;
    while (knots[next] == knots[i]) ++next;
    ++inner.count;
    if (next - i >= degree) offer(inner.crease, knots[i]);
    const double ratio = (knots[next] - knots[i]) / (knots[i] - knots[i - 1]);
    if (std::max(ratio, 1 / ratio) > max_unevenness) offer(inner.uneven, knots[i]);
    i = next;
  }
  return inner;
}

Split split_along(const Block& block, int axis) {
  const Interval range = block.ranges[axis];
  if (!block.trimming.arcs.empty()) return {axis, std::lerp(range.start, range.end, 0.5 - off_center)};
  const InnerKnots inner = inner_knots(block.sheet->body->surface, axis, range);
  return {axis, inner.middle.value_or((range.start + range.end) / 2)};
}

/// Splits so that the fewest parts of at most `max_spans` come out in the end.
Split even_split(const Block& block, int axis, int spans) {
  const std::vector<double>& knots = block.sheet->body->surface.knots(directions[axis]);
  const int parts = (spans + max_spans - 1) / max_spans;
  auto knot = std::upper_bound(knots.begin(), knots.end(), block.ranges[axis].start);
  for (auto passed = std::int64_t{spans} * (parts / 2) / parts; passed > 1; --passed)
    knot = std::upper_bound(knot, knots.end(), *knot);
  return {axis, *knot};
}

Split density_split(const Block& block) {
  const Parting& parting = block.shape->density.parting;
  const std::vector<double>& cuts = block.shape->map.tilings[parting.axis].cuts;
  return {parting.axis,
          std::lerp(cuts[parting.cut], cuts[parting.cut - 1], block.trimming.arcs.empty() ? 0 : off_center)};
}

/// Whether the normal jumps there. A circle's double knots are creases in name only.
bool is_sharp(const Block& block, const Split& split) {
  const Interval along = block.ranges[1 - split.axis];
  for (const double share : {0.07, 0.31, 0.53, 0.79, 0.96}) {
    glm::dvec2 after{std::lerp(along.start, along.end, share)};
    after[split.axis] = split.at;
    glm::dvec2 before = after;
    before[split.axis] = std::nextafter(split.at, block.ranges[split.axis].start);
    const Surface& surface = block.sheet->body->surface;
    if (glm::distance(normal(surface, before), normal(surface, after)) > 0.01) return true;
  }
  return false;
}

std::optional<Split> forced_split(const Block& block, Net net) {
  const Surface& surface = block.sheet->body->surface;
  const std::array<InnerKnots, 2> inner{inner_knots(surface, 0, block.ranges[0]),
                                        inner_knots(surface, 1, block.ranges[1])};
  const int longer = inner[0].count >= inner[1].count ? 0 : 1;
  for (const int axis : {longer, 1 - longer}) {
    if (inner[axis].crease) return Split{axis, *inner[axis].crease, true};
  }
  if (net == Net::global) return std::nullopt;
  if (inner[longer].count >= max_spans) return even_split(block, longer, inner[longer].count + 1);
  for (int axis = 0; axis < 2; ++axis) {
    if (inner[axis].uneven) return Split{axis, *inner[axis].uneven};
  }
  // Loops that pile up in one place would never part.
  constexpr int max_depth = 40;
  if (block.trimming.arcs.size() <= max_arcs || block.depth > max_depth) return std::nullopt;
  const glm::dvec2 sides = block.sheet->body->loops.scale * glm::dvec2{block.ranges[0].end - block.ranges[0].start,
                                                                       block.ranges[1].end - block.ranges[1].start};
  const int axis = sides.x >= sides.y ? 0 : 1;
  return block.can_halve_along(axis) ? std::optional{split_along(block, axis)} : std::nullopt;
}

}  // namespace

void Block::prepare(Net net) {
  const Surface& surface = sheet->body->surface;
  const glm::ivec2 rows = points_of(surface, 0, ranges[0]);
  const glm::ivec2 columns = points_of(surface, 1, ranges[1]);
  box = {};
  for (int i = rows.x; i <= rows.y; ++i) {
    const glm::dvec3* row = &surface.points()[static_cast<std::size_t>(i) * surface.size(Direction::v)];
    for (int j = columns.x; j <= columns.y; ++j) box.include(row[j]);
  }
  forced = forced_split(*this, net);
  prepared = true;
  if (forced) return;
  if (!shape) shape = std::make_unique<BlockShape>();
  shape->assign(surface, ranges);
  cut = trimming.cuts(ranges);
  trim_steps = 0;
  for (const TrimArc& arc : trimming.arcs) trim_steps += arc.path->steps(arc.range().start, arc.range().end);
  const Patch& patch = shape->patch;
  box = {};
  for (const glm::dvec4& point : patch.points) box.include(glm::dvec3{point} / point.w);
  box = {patch.origin + box.low * patch.unit, patch.origin + box.high * patch.unit};
}

std::array<Block, 2>& Block::halve(int how) {
  role = Role::halved;
  halving = how;
  std::unique_ptr<std::array<Block, 2>>& pair = halves[how];
  if (pair && how != by_density) return *pair;
  const Split split = forced ? *forced : how == by_density ? density_split(*this) : split_along(*this, how);
  const int axis = split.axis;
  // Moving points move this split.
  if (pair && (*pair)[0].ranges[axis].end == split.at) return *pair;
  pair = std::make_unique<std::array<Block, 2>>();
  std::array<Trimming, 2> trimmings = trimming.halved(ranges, axis, split.at);
  for (int end = 0; end < 2; ++end) {
    Block& half = (*pair)[end];
    half.sheet = sheet;
    half.ranges = halved(ranges, axis, split.at)[end];
    half.sides = sides;
    half.depth = depth + 1;
    half.trimming = std::move(trimmings[end]);
    half.sides[2 * axis + 1 - end] = {seam_at(pair.get()), depth + 1,
                                      end == 0 && split.crease && is_sharp(*this, split)};
  }
  return *pair;
}

void Block::forget(const std::array<glm::ivec2, 2>& moved) {
  for (int axis = 0; axis < 2; ++axis) {
    const glm::ivec2 own = points_of(sheet->body->surface, axis, ranges[axis]);
    if (own.y < moved[axis].x || own.x > moved[axis].y) return;
  }
  prepared = false;
  if (role == Role::leaf || (forced && forced->crease)) role = Role::none;
  for (std::unique_ptr<std::array<Block, 2>>& pair : halves) {
    // Its halves know whether the crease between them was sharp.
    if (forced && forced->crease) pair.reset();
    if (!pair) continue;
    for (Block& half : *pair) half.forget(moved);
  }
}

void Block::prune(std::uint64_t oldest_frame) {
  if (role != Role::leaf) leaf.reset();
  for (std::unique_ptr<std::array<Block, 2>>& pair : halves) {
    if (!pair) continue;
    if ((*pair)[0].frame < oldest_frame) {
      if (role == Role::halved && pair == halves[halving]) role = Role::none;
      pair.reset();
    } else {
      for (Block& half : *pair) half.prune(oldest_frame);
    }
  }
}

}  // namespace greville::surface
