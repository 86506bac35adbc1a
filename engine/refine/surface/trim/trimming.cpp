#include "refine/surface/trim/trimming.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <utility>

#include "spline/knots.h"
#include "spline/piece.h"
#include "spline/trim/region.h"

namespace greville::surface {
namespace {

/// As a share of the domain: ends nearer than this are one point, and so is a point and the domain's side.
constexpr double same_parameter = 1e-11;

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

/// A trim curve without breaks, as its loop runs when what is kept is on the left.
struct Stride {
  TrimCurve trim;
  glm::dvec2 from;
  glm::dvec2 to;
};

/// Edges are moved into the domain, as cutting them off there would part them from the other surface.
glm::dvec2 settled(glm::dvec2 uv, const Surface& surface, bool is_edge) {
  for (const Direction direction : directions) {
    const auto [start, end] = surface.domain(direction);
    double& value = uv[static_cast<int>(direction)];
    const double near = same_parameter * (end - start);
    if (value < start + near && (is_edge || value > start - near)) value = start;
    if (value > end - near && (is_edge || value < end + near)) value = end;
  }
  return uv;
}

std::vector<Stride> strides_of(const Surface& surface, const TrimLoop& loop, bool backwards) {
  std::vector<Stride> strides;
  for (const TrimCurve& trim : loop.curves) {
    std::vector<Interval> ranges = ranges_between(trim.curve, trim.curve.degree() + 1);
    if (trim.reversed) std::reverse(ranges.begin(), ranges.end());
    for (const Interval& range : ranges) {
      Piece piece;
      piece.assign(trim.curve, range);
      Stride stride{{piece.to_curve(false), trim.reversed != backwards, trim.edge},
                    settled(glm::dvec2{piece.points.front().position}, surface, trim.edge.has_value()),
                    settled(glm::dvec2{piece.points.back().position}, surface, trim.edge.has_value())};
      if (stride.trim.reversed) std::swap(stride.from, stride.to);
      strides.push_back(std::move(stride));
    }
  }
  if (backwards) std::reverse(strides.begin(), strides.end());

  const glm::dvec2 near =
      same_parameter * glm::dvec2{surface.domain(Direction::u).end - surface.domain(Direction::u).start,
                                  surface.domain(Direction::v).end - surface.domain(Direction::v).start};
  std::vector<Stride> closed;
  for (std::size_t i = 0; i < strides.size(); ++i) {
    const glm::dvec2 from = strides[i].to;
    const glm::dvec2 to = strides[(i + 1) % strides.size()].from;
    closed.push_back(strides[i]);
    if (std::abs(to.x - from.x) <= near.x && std::abs(to.y - from.y) <= near.y) {
      closed.back().to = to;
    } else {
      closed.push_back({{Curve::bezier({{from, 0}, {to, 0}})}, from, to});
    }
  }
  return closed;
}

}  // namespace

int Arc::side_of(int axis, double value) const {
  const double low = std::min(ends[0][axis], ends[1][axis]);
  const double high = std::max(ends[0][axis], ends[1][axis]);
  if (low == value && high == value) return (ends[1][1 - axis] > ends[0][1 - axis]) == (axis == 0) ? 0 : 1;
  return high <= value ? 0 : low >= value ? 1 : -1;
}

Arc Arc::cut(int axis, double value) {
  const double t = path->crossing(axis, value, from_to, {ends[0][axis], ends[1][axis]});
  glm::dvec2 point = glm::clamp(path->at(t), glm::min(ends[0], ends[1]), glm::max(ends[0], ends[1]));
  point[axis] = value;
  const Arc rest{path, {t, from_to.y}, {point, ends[1]}};
  from_to.y = t;
  ends[1] = point;
  return rest;
}

bool Trimming::cuts(const Ranges& ranges) const {
  return std::any_of(arcs.begin(), arcs.end(), [&](const Arc& arc) {
    for (int side = 0; side < side_count; ++side) {
      const double value = end_of(ranges[side / 2], side % 2);
      if (arc.ends[0][side / 2] == value && arc.ends[1][side / 2] == value) return false;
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

std::array<Trimming, 2> Trimming::halved(const Ranges& ranges, int axis, double at) const {
  const std::array<Ranges, 2> rectangles = surface::halved(ranges, axis, at);
  std::array<Trimming, 2> halves;
  std::array<Tally, 2> tallies{Tally{rectangles[0]}, Tally{rectangles[1]}};
  const auto add = [&](const Arc& arc) {
    const int side = arc.side_of(axis, at);
    halves[side].arcs.push_back(arc);
    tallies[side].add(arc.ends[0], arc.ends[1]);
  };
  for (Arc arc : arcs) {
    if (arc.side_of(axis, at) < 0) {
      const Arc rest = arc.cut(axis, at);
      add(std::exchange(arc, rest));
    }
    add(arc);
  }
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
  for (std::size_t loop = 0; loop < surface.loops().size(); ++loop) {
    const TrimRegion::Outline& outline = region.outlines()[loop];
    if (!outline.matters || outline.area == 0) continue;
    const std::size_t first = paths.size();
    for (Stride& stride : strides_of(surface, surface.loops()[loop], (outline.area > 0) != outline.keeps_inside)) {
      TrimPath& path = paths.emplace_back(std::move(stride.trim.curve), scale);
      path.seam = stride.trim.edge ? seam_of_edge(*stride.trim.edge) : seam_at(&path);
      links.push_back({paths.size(), stride.trim.reversed});
      std::vector<double> turns = path.turns();
      if (stride.trim.reversed) std::reverse(turns.begin(), turns.end());
      glm::dvec2 from = stride.from;
      for (std::size_t i = 1; i < turns.size(); ++i) {
        const glm::dvec2 to =
            i + 1 == turns.size() ? stride.to : settled(path.at(turns[i]), surface, stride.trim.edge.has_value());
        trimming.arcs.push_back({&path, {turns[i - 1], turns[i]}, {std::exchange(from, to), to}});
      }
    }
    links.back().next = first;
  }
}

Trimming TrimLoops::within(const Ranges& ranges) const {
  constexpr Interval everything{-std::numeric_limits<double>::infinity(), std::numeric_limits<double>::infinity()};
  Ranges left{everything, everything};
  Trimming inside = trimming;
  for (int side = 0; side < side_count; ++side) {
    const int axis = side / 2;
    const double at = end_of(ranges[axis], side % 2);
    inside = inside.halved(left, axis, at)[1 - side % 2];
    left = halved(left, axis, at)[1 - side % 2];
  }
  return inside;
}

}  // namespace greville::surface
