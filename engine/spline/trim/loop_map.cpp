#include "spline/trim/loop_map.h"

#include <algorithm>
#include <map>

#include "spline/plane/sweep.h"
#include "spline/plane/vectors.h"

namespace greville {
namespace {

/// About a second's work, beside what each span may add.
constexpr std::size_t most_added_segments = 400'000;
constexpr std::size_t added_for_a_span = 32;
constexpr double coarsening = 64;
/// The mean width of a sliver, as a share of the loops' box. Edges of real parts cross by less.
constexpr double sliver_width = 1e-4;

/// All of the plane that the same loops go round, in the same way.
struct Area {
  /// The loops around it, ascending.
  std::vector<std::uint32_t> loops;
  /// How often they wind round it, each with what it would keep on its left.
  int winding = 0;
  double size = 0;
};

/// Where two areas meet.
struct Wall {
  std::size_t below;
  std::size_t above;
  std::uint32_t part;
  /// Whether the part runs from left to right, with `above` on its left.
  bool rightwards;
  /// The integral of v du from left to right, along the curve. Sums of these give any area.
  double integral;
};

class Mapper {
 public:
  Mapper(const Surface& surface, const LoopCurves& loops, LoopMap& map)
      : loops_(surface.loops()),
        map_(map),
        points_(map.polygons.points),
        origin_(loops.box.low / map.resolution),
        size_(glm::max((loops.box.high - loops.box.low) / map.resolution, 1.0)) {}

  /// Returns false if the sweep broke off.
  bool find_areas() {
    std::vector<double> integrals(loops_.size());
    for (std::size_t i = 0; i < map_.polygons.segments.size(); ++i) {
      integrals[map_.polygons.chords[i].loop] += integral_of(map_.polygons.segments[i], i);
    }
    map_.runs_backwards.clear();
    for (std::size_t loop = 0; loop < loops_.size(); ++loop) {
      map_.runs_backwards.push_back((integrals[loop] > 0) == loops_[loop].keeps_inside);
    }
    plane::Sweep sweep;
    sweep.start(points_, map_.untangled.parts);
    return label_areas(sweep, std::size_t{0}, [&](std::size_t below, std::span<const plane::Sweep::Met> same) {
      return step_over(below, same);
    });
  }

  void apply_rule() {
    measure_loops();
    find_outlines();
    std::vector<int> kept;
    for (const Area& area : areas_) {
      const auto deciding = std::ranges::min_element(area.loops, {}, [&](std::uint32_t loop) {
        return std::pair{static_cast<bool>(is_outline_[loop]), sizes_[loop]};
      });
      kept.push_back((deciding == area.loops.end() ? map_.keeps_outside : loops_[*deciding].keeps_inside) ? 1 : 0);
    }
    const auto miscount = [&](std::size_t area) {
      return std::abs(std::abs(areas_[area].winding + kept[0]) - kept[area]);
    };
    map_.kept_sides.assign(map_.untangled.parts.size(), 0);
    double miscounted_area = 0;
    double its_border = 0;
    for (const auto& [below, above, part, rightwards, integral] : walls_) {
      map_.kept_sides[part] = (kept[above] - kept[below]) * (rightwards ? 1 : -1);
      if (miscount(below) == miscount(above)) continue;
      miscounted_area += (miscount(below) - miscount(above)) * integral / (size_.x * size_.y);
      its_border += glm::length(vector_of(part) / size_);
    }
    map_.whole_loops_serve = 2 * miscounted_area <= sliver_width * its_border;
  }

 private:
  [[nodiscard]] glm::dvec2 vector_of(std::uint32_t part) const {
    return points_[map_.untangled.parts[part].y] - points_[map_.untangled.parts[part].x];
  }
  [[nodiscard]] std::uint32_t loop_of(std::uint32_t part) const {
    return map_.polygons.chords[map_.untangled.sources[part]].loop;
  }

  /// Of a segment, or a part of it.
  [[nodiscard]] double integral_of(glm::uvec2 ends, std::size_t segment) const {
    const glm::uvec2 whole = map_.polygons.segments[segment];
    const glm::dvec2 from = points_[ends.x] - origin_;
    const glm::dvec2 to = points_[ends.y] - origin_;
    const double length = std::max(glm::distance(points_[whole.x], points_[whole.y]), 1.0);
    return (to.x - from.x) * (from.y + to.y) / 2 -
           map_.polygons.chords[segment].bulge * glm::distance(from, to) / length;
  }

  std::size_t step_over(std::size_t below, std::span<const plane::Sweep::Met> same) {
    const auto is_rightwards = [&](const plane::Sweep::Met& met) {
      return map_.untangled.parts[met.segment].x == met.left;
    };
    Area above = areas_[below];
    for (const plane::Sweep::Met& met : same) {
      const std::uint32_t loop = loop_of(met.segment);
      const auto place = std::ranges::lower_bound(above.loops, loop);
      place != above.loops.end() && *place == loop ? above.loops.erase(place) : above.loops.insert(place, loop);
      above.winding += is_rightwards(met) != map_.runs_backwards[loop] ? 1 : -1;
    }
    const std::uint32_t part = same[0].segment;
    const double integral = integral_of(map_.untangled.parts[part], map_.untangled.sources[part]);
    const bool rightwards = is_rightwards(same[0]);
    const std::size_t number = numbers_.try_emplace({above.loops, above.winding}, areas_.size()).first->second;
    if (number == areas_.size()) areas_.push_back(std::move(above));
    walls_.push_back({below, number, part, rightwards, rightwards ? integral : -integral});
    return number;
  }

  void measure_loops() {
    for (const Wall& wall : walls_) {
      areas_[wall.below].size += wall.integral;
      areas_[wall.above].size -= wall.integral;
    }
    sizes_.assign(loops_.size(), 0);
    for (const Area& area : areas_) {
      for (const std::uint32_t loop : area.loops) sizes_[loop] += area.size;
    }
    // Of two loops that differ by no more than the resolution, the hole counts as the smaller.
    for (std::uint32_t part = 0; part < map_.untangled.parts.size(); ++part) {
      if (!loops_[loop_of(part)].keeps_inside) sizes_[loop_of(part)] -= glm::length(vector_of(part));
    }
  }

  void find_outlines() {
    std::vector<double> enclosed(loops_.size());
    bool any_inside = false;
    for (const Area& area : areas_) {
      double largest = 0;
      for (const std::uint32_t loop : area.loops) largest = std::max(largest, sizes_[loop]);
      for (const std::uint32_t loop : area.loops) enclosed[loop] += sizes_[loop] < largest ? area.size : 0;
      any_inside = any_inside || !area.loops.empty();
    }
    for (std::size_t loop = 0; loop < loops_.size(); ++loop) {
      is_outline_.push_back(loops_[loop].keeps_inside && (2 * enclosed[loop] < sizes_[loop] || !any_inside));
    }
    map_.keeps_outside = std::ranges::count(is_outline_, true) == 0;
  }

  const std::vector<TrimLoop>& loops_;
  LoopMap& map_;
  const std::vector<glm::dvec2>& points_;
  glm::dvec2 origin_;
  glm::dvec2 size_;
  /// The first is outside all loops.
  std::vector<Area> areas_{Area{}};
  std::map<std::pair<std::vector<std::uint32_t>, int>, std::size_t> numbers_{{{{}, 0}, 0}};
  std::vector<Wall> walls_;
  /// For each loop.
  std::vector<double> sizes_;
  std::vector<bool> is_outline_;
};

}  // namespace

LoopMap map_loops(const Surface& surface, const LoopCurves& loops) {
  std::size_t most_added = most_added_segments;
  for (const LoopCurve& own : loops.curves) most_added += added_for_a_span * own.trim.curve.points().size();
  // This ends at the latest when all points have merged.
  for (LoopMap map{loops.resolution, {}, {}, {}, true, {}};; map.resolution *= coarsening) {
    std::optional<LoopPolygons> polygons = polygons_of(loops, map.resolution, most_added);
    if (!polygons) continue;
    map.polygons = std::move(*polygons);
    std::optional<plane::Untangled> untangled =
        plane::untangle(map.polygons.points, map.polygons.segments, 1, most_added);
    if (!untangled) continue;
    map.untangled = std::move(*untangled);
    Mapper mapper{surface, loops, map};
    if (!mapper.find_areas()) continue;
    mapper.apply_rule();
    return map;
  }
}

}  // namespace greville
