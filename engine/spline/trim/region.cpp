#include "spline/trim/region.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <utility>

#include "spline/knots.h"
#include "spline/trim/loop_map.h"
#include "spline/trim/uv_curve.h"

namespace greville {
namespace {

struct Borders {
  std::vector<TrimBorder> borders;
  std::vector<glm::dvec2> corners;
};

Borders whole_loops(LoopCurves loops, const LoopMap& map) {
  Borders whole;
  for (const LoopCurve& own : loops.curves) whole.corners.push_back(own.end(0));
  std::uint32_t first = 0;
  for (std::uint32_t i = 0; i < loops.curves.size(); ++i) {
    LoopCurve& own = loops.curves[i];
    const bool closes = i + 1 == loops.curves.size() || loops.curves[i + 1].loop != own.loop;
    std::array<std::uint32_t, 2> corners{i, closes ? std::exchange(first, i + 1) : i + 1};
    if (own.trim.reversed) std::swap(corners[0], corners[1]);
    own.trim.reversed = own.trim.reversed != map.runs_backwards[own.loop];
    whole.borders.push_back({std::move(own.trim), std::move(own.turns), corners});
  }
  return whole;
}

/// Takes the map's borders from its polygons back to the curves.
class BorderTracer {
 public:
  BorderTracer(const LoopCurves& loops, const LoopMap& map)
      : loops_(loops), map_(map), parts_(map.untangled.parts), corner_numbers_(map.polygons.points.size()) {}

  Borders trace() {
    for (std::size_t first = 0, last = 0; first < parts_.size(); first = ++last) {
      if (map_.kept_sides[first] == 0) continue;
      while (last + 1 < parts_.size() && map_.kept_sides[last + 1] == map_.kept_sides[first] &&
             chord_of(last + 1).curve == chord_of(first).curve && !chord_of(last).borrowed &&
             !chord_of(last + 1).borrowed) {
        ++last;
      }
      add_border(first, last);
    }
    return std::move(traced_);
  }

 private:
  [[nodiscard]] const LoopPolygons::Chord& chord_of(std::size_t part) const {
    return map_.polygons.chords[map_.untangled.sources[part]];
  }
  [[nodiscard]] glm::dvec2 uv_of(std::uint32_t point) const { return map_.polygons.points[point] * map_.resolution; }

  /// At the part's start (0) or end (1).
  [[nodiscard]] double parameter_of(std::size_t part, int end) const {
    const std::vector<std::uint32_t>& sources = map_.untangled.sources;
    const glm::dvec2 from_to = chord_of(part).from_to;
    const std::size_t beside = end == 0 ? part - 1 : part + 1;
    if (beside >= sources.size() || sources[beside] != sources[part]) return from_to[end];
    const Curve& curve = loops_.curves[chord_of(part).curve].trim.curve;
    const glm::dvec2 from = uv_at(curve, from_to.x);
    const glm::dvec2 to = uv_at(curve, from_to.y);
    const glm::dvec2 extent = glm::abs(to - from) / map_.resolution;
    const int axis = extent.x >= extent.y ? 0 : 1;
    const double value = uv_of(parts_[part][end])[axis];
    if (value <= std::min(from[axis], to[axis]) || value >= std::max(from[axis], to[axis])) {
      return std::abs(value - from[axis]) < std::abs(value - to[axis]) ? from_to.x : from_to.y;
    }
    return crossing_of(curve, axis, value, from_to, {from[axis], to[axis]});
  }

  std::uint32_t corner_at(std::uint32_t point) {
    std::optional<std::uint32_t>& number = corner_numbers_[point];
    if (!number) {
      number = static_cast<std::uint32_t>(traced_.corners.size());
      traced_.corners.push_back(uv_of(point));
    }
    return *number;
  }

  void add_border(std::size_t first, std::size_t last) {
    const LoopCurve& own = loops_.curves[chord_of(first).curve];
    Interval range{parameter_of(first, 0), parameter_of(last, 1)};
    std::array corners{corner_at(parts_[first].x), corner_at(parts_[last].y)};
    bool reversed = map_.kept_sides[first] < 0;
    if (range.start > range.end) {
      std::swap(range.start, range.end);
      std::swap(corners[0], corners[1]);
      reversed = !reversed;
    }
    if (range.end - range.start < 1 / max_coordinate) {
      const Curve line = Curve::bezier({{traced_.corners[corners[0]], 0}, {traced_.corners[corners[1]], 0}});
      return traced_.borders.push_back({{line, reversed}, {0, 1}, corners});
    }
    Piece piece;
    piece.assign(own.trim.curve, range);
    std::vector<double> turns{range.start};
    turns.insert(turns.end(), std::ranges::upper_bound(own.turns, range.start),
                 std::ranges::lower_bound(own.turns, range.end));
    turns.push_back(range.end);
    traced_.borders.push_back({{piece.to_curve(false), reversed, own.trim.edge}, std::move(turns), corners});
  }

  const LoopCurves& loops_;
  const LoopMap& map_;
  const std::vector<glm::uvec2>& parts_;
  /// For each point of the polygons.
  std::vector<std::optional<std::uint32_t>> corner_numbers_;
  Borders traced_;
};

}  // namespace

TrimRegion::TrimRegion(const Surface& surface) {
  if (surface.loops().empty()) return;
  LoopCurves loops{surface};
  const LoopMap map = map_loops(surface, loops);
  keeps_outside_ = map.keeps_outside;
  is_rough_ = map.resolution != loops.resolution;
  doubt_ = is_rough_ ? map.resolution * (2 + map.untangled.moved) : 3.0 * loops.round_off;
  const bool has_shared_edges =
      std::ranges::any_of(loops.curves, [](const LoopCurve& own) { return own.trim.edge.has_value(); });
  Borders found =
      has_shared_edges && map.whole_loops_serve ? whole_loops(std::move(loops), map) : BorderTracer{loops, map}.trace();
  borders_ = std::move(found.borders);
  corners_ = std::move(found.corners);
}

glm::dvec2 TrimRegion::point_at(const TrimBorder& border, std::size_t turn) const {
  if (turn > 0 && turn + 1 < border.turns.size()) return uv_at(border.trim.curve, border.turns[turn]);
  return corners_[border.corners[turn == 0 ? 0 : 1]];
}

std::vector<Interval> TrimRegion::kept_ranges(int axis, double at, Interval range) const {
  const int across = 1 - axis;
  // Where the line crosses a border, and what that adds to the winding number.
  std::vector<std::pair<double, int>> crossings{{range.end, 0}};
  for (const TrimBorder& border : borders_) {
    double from = point_at(border, 0)[across];
    for (std::size_t i = 1; i < border.turns.size(); ++i) {
      const double to = point_at(border, i)[across];
      if ((from > at) != (to > at)) {
        const double t = crossing_of(border.trim.curve, across, at, {border.turns[i - 1], border.turns[i]}, {from, to});
        crossings.emplace_back(std::clamp(uv_at(border.trim.curve, t)[axis], range.start, range.end),
                               ((to > at) == (axis == 1)) != border.trim.reversed ? 1 : -1);
      }
      from = to;
    }
  }
  std::ranges::sort(crossings);
  std::vector<Interval> ranges;
  int winding = keeps_outside_ ? 1 : 0;
  for (const auto& [place, change] : crossings) {
    if (winding != 0 && range.start < place) ranges.push_back({range.start, place});
    range.start = place;
    winding += change;
  }
  return ranges;
}

}  // namespace greville
