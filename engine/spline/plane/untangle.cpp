#include "spline/plane/untangle.h"

#include <algorithm>
#include <map>
#include <numeric>
#include <tuple>

#include "spline/plane/near_pairs.h"
#include "spline/plane/orientation.h"
#include "spline/plane/vectors.h"

namespace greville::plane {
namespace {

/// A cut can bend a part onto another point, and so on. Doubling the tolerance this often ends that.
constexpr int rounds_for_a_tolerance = 6;

glm::uvec2 ordered(glm::uvec2 ends) {
  return ends.x < ends.y ? ends : glm::uvec2{ends.y, ends.x};
}

std::uint64_t key_of(glm::uvec2 ends) {
  return (std::uint64_t{ends.x} << 32U) | ends.y;
}

/// Finds what is to be merged and cut, and then does all of it at once.
class Round {
 public:
  Round(std::vector<glm::dvec2>& points, const Untangled& given, double tolerance)
      : points_(points), given_(given), tolerance_(tolerance), merged_into_(points.size()), fixed_(points.size()) {
    std::iota(merged_into_.begin(), merged_into_.end(), 0);
    for (const glm::uvec2 part : given.parts) sides_.push_back(ordered(part));
    std::ranges::sort(sides_, {}, key_of);
    sides_.erase(std::unique(sides_.begin(), sides_.end()), sides_.end());
  }

  /// Returns false if there are more than `most_cuts`.
  bool search(std::size_t most_cuts) {
    std::vector<Rectangle> boxes(sides_.size());
    for (std::uint32_t i = 0; i < boxes.size(); ++i) {
      merge_ends(i, i);
      for (int end = 0; end < 2; ++end) boxes[i].include(points_[sides_[i][end]]);
    }
    return visit_near_pairs(boxes, merging_reach(), [&](std::uint32_t a, std::uint32_t b) {
      if (!merge_ends(a, b) && !cut_at_ends(a, b)) cut_at_crossing(a, b, boxes[a], boxes[b]);
      return cuts_.size() <= most_cuts;
    });
  }

  [[nodiscard]] bool found_any() const { return any_merged_ || !cuts_.empty(); }

  /// Gives nothing if it would have more than `most_parts`.
  std::optional<Untangled> changed(std::size_t most_parts) {
    std::ranges::sort(cuts_, {}, [](const Cut& cut) { return std::tie(cut.side, cut.share, cut.point); });
    Untangled result{{}, {}, given_.merged_into, given_.moved + 2 * tolerance_ + merging_reach()};
    for (std::uint32_t& point : result.merged_into) point = merged_into_[point];
    for (std::uint32_t part = 0; part < given_.parts.size(); ++part) {
      std::uint32_t from = merged_into_[given_.parts[part].x];
      const auto go_to = [&](std::uint32_t point) {
        if (merged_into_[point] == from) return;
        result.parts.emplace_back(from, merged_into_[point]);
        result.sources.push_back(given_.sources[part]);
        from = merged_into_[point];
      };
      const glm::uvec2 ends = given_.parts[part];
      const auto cuts = std::ranges::equal_range(cuts_, key_of(ordered(ends)), {}, &Cut::side);
      for (std::size_t i = 0; i < cuts.size(); ++i) go_to(cuts[ends.x < ends.y ? i : cuts.size() - 1 - i].point);
      go_to(ends.y);
      if (result.parts.size() > most_parts) return std::nullopt;
    }
    return result;
  }

 private:
  struct Cut {
    std::uint64_t side;
    double share;
    std::uint32_t point;
  };

  /// With points this far apart, a cut always makes a part shorter.
  [[nodiscard]] double merging_reach() const { return 2 * tolerance_; }

  /// Returns whether any two of their ends are near and not one.
  bool merge_ends(std::uint32_t a, std::uint32_t b) {
    bool near = false;
    for (int ends = 0; ends < 4; ++ends) {
      const auto [kept, gone] = std::minmax(sides_[a][ends / 2], sides_[b][ends % 2]);
      const glm::dvec2 gap = points_[kept] - points_[gone];
      if (kept == gone || glm::dot(gap, gap) > merging_reach() * merging_reach()) continue;
      near = true;
      // No point moves twice in a round, or a row of near points would shrink to one.
      if (merged_into_[kept] != kept || merged_into_[gone] != gone || fixed_[gone]) continue;
      merged_into_[gone] = kept;
      fixed_[kept] = true;
      any_merged_ = true;
    }
    return near;
  }

  void add_cut(std::uint32_t side, std::uint32_t point) {
    const glm::uvec2 ends = sides_[side];
    cuts_.push_back({key_of(ends), nearest_share(points_[point], points_[ends.x], points_[ends.y]), point});
  }

  /// Returns whether an end of either lies on the other.
  bool cut_at_ends(std::uint32_t a, std::uint32_t b) {
    const std::size_t count = cuts_.size();
    for (const auto& [side, other] : {std::pair{a, b}, {b, a}}) {
      const glm::uvec2 ends = sides_[side];
      for (const std::uint32_t point : {sides_[other].x, sides_[other].y}) {
        if (point == ends.x || point == ends.y) continue;
        if (distance_to_segment(points_[point], points_[ends.x], points_[ends.y]) <= tolerance_) add_cut(side, point);
      }
    }
    return cuts_.size() > count;
  }

  void cut_at_crossing(std::uint32_t a, std::uint32_t b, const Rectangle& box_a, const Rectangle& box_b) {
    const glm::dvec2 start = points_[sides_[a].x];
    const glm::dvec2 end = points_[sides_[a].y];
    const glm::dvec2 from = points_[sides_[b].x];
    const glm::dvec2 to = points_[sides_[b].y];
    if (!cross_properly(start, end, from, to)) return;
    const double before = std::abs(cross(to - from, start - from));
    const double after = std::abs(cross(to - from, end - from));
    const double share = before + after > 0 ? before / (before + after) : 0.5;
    // The boxes keep a crossing exactly on a part that is level or upright.
    const glm::dvec2 place =
        glm::clamp(start + (end - start) * share, glm::max(box_a.low, box_b.low), glm::min(box_a.high, box_b.high));
    // Many parts through one place get one point there, or a few.
    const glm::dvec2 square = glm::round(place / tolerance_);
    const auto [entry, is_new] = crossings_.try_emplace({square.x, square.y}, points_.size());
    if (is_new) {
      points_.push_back(place);
      merged_into_.push_back(entry->second);
    }
    add_cut(a, entry->second);
    add_cut(b, entry->second);
  }

  std::vector<glm::dvec2>& points_;
  const Untangled& given_;
  double tolerance_;
  /// The parts, with those that are the same taken once.
  std::vector<glm::uvec2> sides_;
  std::vector<std::uint32_t> merged_into_;
  std::vector<bool> fixed_;
  bool any_merged_ = false;
  std::vector<Cut> cuts_;
  std::map<std::pair<double, double>, std::uint32_t> crossings_;
};

}  // namespace

std::optional<Untangled> untangle(std::vector<glm::dvec2>& points, std::span<const glm::uvec2> segments,
                                  double tolerance, std::size_t most_cuts) {
  Untangled result;
  result.merged_into.resize(points.size());
  std::iota(result.merged_into.begin(), result.merged_into.end(), 0);
  for (std::uint32_t i = 0; i < segments.size(); ++i) {
    if (segments[i].x == segments[i].y) continue;
    result.parts.push_back(segments[i]);
    result.sources.push_back(i);
  }
  for (int count = 1;; ++count) {
    Round round{points, result, tolerance};
    if (!round.search(most_cuts)) return std::nullopt;
    if (!round.found_any()) return result;
    std::optional<Untangled> changed = round.changed(segments.size() + most_cuts);
    if (!changed) return std::nullopt;
    result = std::move(*changed);
    if (count % rounds_for_a_tolerance == 0) tolerance *= 2;
  }
}

}  // namespace greville::plane
