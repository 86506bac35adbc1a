#include "refine/surface/trim/trimming.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <set>
#include <tuple>
#include <utility>

#include "spline/trim/region.h"

namespace greville::surface {
namespace {

/// As shares of the domain: a point this near its side is put on it. Shared edges are drawn in from further out, as
/// cutting them off would part them from the other surface.
constexpr double settling_reach = 1e-11;
constexpr double edge_settling_reach = 1e-6;

glm::dvec2 mean_speeds(const Surface& surface) {
  glm::dvec2 speeds{0};
  const int size_v = surface.size(Direction::v);
  for (int index = 0; index < static_cast<int>(surface.points().size()); ++index) {
    const glm::dvec3& point = surface.points()[index];
    if (index >= size_v) speeds.x += glm::distance(point, surface.points()[index - size_v]) / size_v;
    if (index % size_v > 0) speeds.y += glm::distance(point, surface.points()[index - 1]) / surface.size(Direction::u);
  }
  speeds = glm::max(speeds, 1e-6 * (speeds.x + speeds.y) + 1e-150);
  for (const Direction direction : directions) {
    speeds[static_cast<int>(direction)] /= surface.domain(direction).end - surface.domain(direction).start;
  }
  return speeds;
}

glm::dvec2 settled(glm::dvec2 uv, const Surface& surface, bool shares_edges) {
  for (int axis = 0; axis < 2; ++axis) {
    const auto [start, end] = surface.domain(directions[axis]);
    const double inside = settling_reach * (end - start);
    const double outside = shares_edges ? edge_settling_reach * (end - start) : inside;
    if (uv[axis] < start + inside && uv[axis] > start - outside) uv[axis] = start;
    if (uv[axis] > end - inside && uv[axis] < end + outside) uv[axis] = end;
  }
  return uv;
}

/// Gives each half a point for each end of an arc that only the other has on the line between them.
void share_ends(std::array<Trimming, 2>& halves, int axis, double at) {
  using Identity = std::tuple<double, const TrimPath*, double>;
  std::array<std::vector<std::pair<Identity, TrimArc>>, 2> on_line;
  std::array<std::set<Identity>, 2> known;
  for (int half = 0; half < 2; ++half) {
    for (const auto& [path, from_to, ends] : halves[half].arcs) {
      for (int end = 0; end < 2; ++end) {
        if (ends[end][axis] != at) continue;
        const double t = from_to[end];
        Identity identity{ends[end][1 - axis], path, t};
        // Paths that end at one corner have one vertex there.
        for (int which = 0; which < 2; ++which) {
          if (t == end_of(path->domain(), which)) identity = {ends[end][1 - axis], nullptr, path->corners[which]};
        }
        if (known[half].insert(identity).second)
          on_line[half].push_back({identity, {path, {t, t}, {ends[end], ends[end]}}});
      }
    }
  }
  for (int half = 0; half < 2; ++half) {
    for (const auto& [identity, point] : on_line[1 - half]) {
      if (!known[half].contains(identity)) halves[half].arcs.push_back(point);
    }
  }
}

}  // namespace

int TrimArc::side_of(int axis, double value) const {
  const double low = std::min(ends[0][axis], ends[1][axis]);
  const double high = std::max(ends[0][axis], ends[1][axis]);
  if (low == value && high == value) return (ends[1][1 - axis] > ends[0][1 - axis]) == (axis == 0) ? 0 : 1;
  return high <= value ? 0 : low >= value ? 1 : -1;
}

TrimArc TrimArc::cut(int axis, double value, const Ranges& rectangle) {
  const double t = crossing_of(path->curve(), axis, value, from_to, {ends[0][axis], ends[1][axis]});
  glm::dvec2 point = glm::clamp(path->at(t), glm::min(ends[0], ends[1]), glm::max(ends[0], ends[1]));
  point[axis] = value;
  const auto [start, end] = rectangle[1 - axis];
  if (ends[0][1 - axis] != ends[1][1 - axis]) {
    point[1 - axis] = std::clamp(point[1 - axis], std::nextafter(start, end), std::nextafter(end, start));
  }
  const TrimArc rest{path, {t, from_to.y}, {point, ends[1]}};
  from_to.y = t;
  ends[1] = point;
  return rest;
}

bool Trimming::cuts(const Ranges& ranges) const {
  return std::any_of(arcs.begin(), arcs.end(), [&](const TrimArc& arc) {
    for (int side = 0; side < side_count; ++side) {
      const double value = end_of(ranges[side / 2], side % 2);
      if (!arc.runs_along(side / 2, value)) continue;
      if (arc.ends[0] == arc.ends[1] || arc.side_of(side / 2, value) != side % 2) return false;
    }
    return true;
  });
}

std::array<Ranges, 2> halved(const Ranges& ranges, int axis, double at) {
  std::array<Ranges, 2> halves{ranges, ranges};
  halves[0][axis].end = at;
  halves[1][axis].start = at;
  return halves;
}

std::array<Trimming, 2> Trimming::halved(const Ranges& ranges, int axis, double at, std::optional<int> owner) const {
  const std::array<Ranges, 2> rectangles = surface::halved(ranges, axis, at);
  std::array<Trimming, 2> halves;
  std::array<Tally, 2> tallies{Tally{rectangles[0]}, Tally{rectangles[1]}};
  const auto add = [&](const TrimArc& arc) {
    const int side = owner && arc.runs_along(axis, at) ? *owner : arc.side_of(axis, at);
    halves[side].arcs.push_back(arc);
    tallies[side].add(arc.ends[0], arc.ends[1]);
  };
  for (TrimArc arc : arcs) {
    if (arc.side_of(axis, at) < 0) {
      const TrimArc rest = arc.cut(axis, at, ranges);
      add(std::exchange(arc, rest));
    }
    add(arc);
  }
  share_ends(halves, axis, at);
  halves[0].count = count;
  halves[1].count = axis == 0 ? tallies[0].next_in_u(count) : tallies[0].next_in_v(count, tallies[1]);
  return halves;
}

void TrimLoops::assign(const Surface& surface) {
  *this = {};
  if (surface.loops().empty()) return;
  scale = mean_speeds(surface);
  const TrimRegion region{surface};
  trimming.count = region.keeps_outside() ? 1 : 0;
  corner_count = region.corners().size();
  shares_edges = std::ranges::any_of(region.borders(), [](const TrimBorder& own) { return own.trim.edge.has_value(); });
  doubt = glm::length(region.doubt() * scale);
  is_rough = region.is_rough();
  for (const TrimBorder& border : region.borders()) {
    TrimPath& path = paths.emplace_back(border.trim.curve, scale);
    path.seam = border.trim.edge ? seam_of_edge(*border.trim.edge) : seam_at(&path);
    path.corners = border.corners;
    const std::size_t last = border.turns.size() - 1;
    TrimArc arc{&path, {}, {}};
    for (std::size_t step = 0; step <= last; ++step) {
      const std::size_t turn = border.trim.reversed ? last - step : step;
      arc.from_to = {arc.from_to.y, border.turns[turn]};
      arc.ends = {arc.ends[1], settled(region.point_at(border, turn), surface, shares_edges)};
      if (step > 0) trimming.arcs.push_back(arc);
    }
  }
}

Trimming TrimLoops::within(const Ranges& ranges) const {
  constexpr Interval everything{-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  Ranges left{everything, everything};
  Trimming inside = trimming;
  for (int side = 0; side < side_count; ++side) {
    const int axis = side / 2;
    const double at = end_of(ranges[axis], side % 2);
    const int half = 1 - side % 2;
    // An edge that doubles back along the border must stay whole, for the face across it.
    inside = inside.halved(left, axis, at, shares_edges ? std::optional{half} : std::nullopt)[half];
    left = halved(left, axis, at)[half];
  }
  // No block lies across the border.
  std::erase_if(inside.arcs, [](const TrimArc& arc) { return arc.is_point(); });
  return inside;
}

}  // namespace greville::surface
