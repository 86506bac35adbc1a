// Knot removal within a distance.
//
// Guarantee: each removal is measured against the original, not against the step before, so errors do not add up.
// A pass tries the less missed half of the knots, as far as they are out of each other's reach.
#include <greville/edit.h>

#include <algorithm>
#include <glm/geometric.hpp>
#include <utility>

#include "spline/edit/common/lifted.h"
#include "spline/edit/degree/distance.h"
#include "spline/edit/knots/knot_clusters.h"
#include "spline/edit/knots/knot_removal.h"

namespace greville {
namespace edit {
namespace {

struct RemovableKnot {
  /// The index of its last copy.
  int last = 0;
  int copies = 0;
  /// About how far control points would move.
  double cost = 0;
};

template <class Value>
void erase_at(std::vector<Value>& values, const std::vector<int>& ascending) {
  auto next = ascending.begin();
  std::size_t kept = 0;
  for (int i = 0; i < std::ssize(values); ++i) {
    if (next != ascending.end() && *next == i) {
      ++next;
    } else {
      values[kept++] = values[i];
    }
  }
  values.resize(kept);
}

/// The knots are in ascending order, and out of each other's reach.
void remove_knots(ControlNet& net, std::span<const RemovableKnot> knots) {
  std::vector<int> knot_indices;
  std::vector<int> point_indices;
  for (const RemovableKnot& knot : knots) {
    const KnotRemoval removal{net.knots(), net.degree(), knot.last, knot.copies};
    for (Piece& row : net.rows) removal.move(std::span{row.points}.subspan(removal.first(), removal.count()));
    knot_indices.push_back(knot.last);
    point_indices.push_back(removal.first() + removal.dropped());
  }
  for (Piece& row : net.rows) {
    erase_at(row.knots, knot_indices);
    erase_at(row.points, point_indices);
  }
}

class Simplifier {
 public:
  Simplifier(const ControlNet& original, ControlNet net) : original_(original), net_(std::move(net)) {}

  [[nodiscard]] const ControlNet& net() const { return net_; }

  /// The ascending knots `spared` stay.
  void remove_within(double within, std::vector<double> spared = {}) {
    stuck_.assign(net_.knots().size(), 0);
    spared_ = std::move(spared);
    for (std::vector<RemovableKnot> knots = candidates(); !knots.empty(); knots = candidates()) {
      knots.resize((knots.size() + 1) / 2);
      std::vector<bool> in_reach(stuck_.size(), false);
      std::vector<RemovableKnot> going;
      for (const RemovableKnot& knot : knots) {
        if (in_reach[knot.last]) continue;
        const double distance = distance_without(knot, {within, within});
        stuck_[knot.last] = distance <= within && std::isfinite(distance) ? 0 : 1;
        if (stuck_[knot.last] != 0) continue;
        going.push_back(knot);
        fill_reach(in_reach, knot, true);
      }
      remove(going);
    }
  }

  /// The least distance among the knots that look cheapest.
  std::optional<double> needed() {
    constexpr std::size_t tried = 16;
    stuck_.assign(net_.knots().size(), 0);
    std::vector<RemovableKnot> knots = candidates();
    knots.resize(std::min(knots.size(), tried));
    double least = INFINITY;
    for (const RemovableKnot& knot : knots) least = std::min(least, distance_without(knot, {.hopeless = least}));
    return std::isfinite(least) ? std::optional{rounded_up(least)} : std::nullopt;
  }

 private:
  /// Those that are not stuck, the cheapest first.
  [[nodiscard]] std::vector<RemovableKnot> candidates() const {
    const std::vector<double>& knots = net_.knots();
    std::vector<RemovableKnot> found;
    std::vector<WeightedPoint> points;
    for (int last = net_.degree() + 1; last + 1 < std::ssize(knots); ++last) {
      if (knots[last] == knots[last + 1] || stuck_[last] != 0 || std::ranges::binary_search(spared_, knots[last]))
        continue;
      RemovableKnot knot{last, 1};
      while (knot.copies <= last && knots[last - knot.copies] == knots[last]) ++knot.copies;
      if (last - knot.copies + 1 >= net_.length()) break;
      const KnotRemoval removal{knots, net_.degree(), last, knot.copies};
      for (const Piece& row : net_.rows) {
        points.assign(row.points.begin() + removal.first(), row.points.begin() + removal.first() + removal.count());
        knot.cost = std::max(knot.cost, removal.move(points));
      }
      found.push_back(knot);
    }
    std::stable_sort(found.begin(), found.end(),
                     [](const RemovableKnot& a, const RemovableKnot& b) { return a.cost < b.cost; });
    return found;
  }

  /// From the original, over the spans that the removal changes.
  [[nodiscard]] double distance_without(RemovableKnot knot, const DistanceQuestion& question) const {
    const int degree = net_.degree();
    const int first_span = std::max(degree, knot.last - degree - 1);
    const int last_span = std::min(net_.length() - 1, knot.last - knot.copies + degree + 1);
    ControlNet part = net_.with_rows([&](const Piece& row) { return spans_of(row, first_span, last_span); });
    knot.last -= first_span - degree;
    remove_knots(part, std::span{&knot, 1});
    const auto usable = [](const Piece& row) { return are_usable(row.points); };
    if (!std::all_of(part.rows.begin(), part.rows.end(), usable)) return INFINITY;
    return distance_between(cut(original_, part.domain()), part, question);
  }

  template <class Flag>
  void fill_reach(std::vector<Flag>& flags, const RemovableKnot& knot, Flag value) const {
    const int reach = 2 * net_.degree() + 3;
    std::fill(flags.begin() + std::max(0, knot.last - reach),
              flags.begin() + std::min(static_cast<int>(flags.size()), knot.last + reach), value);
  }

  void remove(std::vector<RemovableKnot>& knots) {
    std::sort(knots.begin(), knots.end(),
              [](const RemovableKnot& a, const RemovableKnot& b) { return a.last < b.last; });
    std::vector<int> indices;
    for (const RemovableKnot& knot : knots) {
      fill_reach(stuck_, knot, char{0});
      indices.push_back(knot.last);
    }
    erase_at(stuck_, indices);
    remove_knots(net_, knots);
  }

  const ControlNet& original_;
  ControlNet net_;
  /// For each knot, whether it was tried in vain since anything near it changed.
  std::vector<char> stuck_;
  std::vector<double> spared_;
};

/// Those of the net's knots that lie in the cluster.
std::span<const double> knots_among(const ControlNet& net, std::span<const double> cluster) {
  return {std::ranges::lower_bound(net.knots(), cluster.front()),
          std::ranges::upper_bound(net.knots(), cluster.back())};
}

/// The cheapest knots go first. Where that took some knots of a cluster and left others, it starts again, and spares
/// those that a search of the cluster finds.
ControlNet without_needless_knots(const ControlNet& original, double within) {
  Simplifier greedy{original, original};
  greedy.remove_within(within);
  std::vector<std::vector<double>> clusters = knot_clusters(original);
  std::erase_if(clusters, [&](const std::vector<double>& cluster) {
    const std::size_t left = knots_among(greedy.net(), cluster).size();
    return left == 0 || left == cluster.size();
  });
  if (clusters.empty()) return greedy.net();

  std::vector<double> spared;
  for (const std::vector<double>& cluster : clusters) spared.insert(spared.end(), cluster.begin(), cluster.end());
  Simplifier careful{original, original};
  careful.remove_within(within, std::exchange(spared, {}));
  // Enough for the largest cluster many times over, and beyond that in proportion to the net.
  std::ptrdiff_t effort = 1'000'000 + 200 * std::ssize(original.rows) * original.length();
  for (const std::vector<double>& cluster : clusters) {
    const std::span<const double> left = knots_among(greedy.net(), cluster);
    const std::vector<double> kept = knots_to_keep(careful.net(), cluster, left.size(), within, effort)
                                         .value_or(std::vector<double>{left.begin(), left.end()});
    spared.insert(spared.end(), kept.begin(), kept.end());
  }
  careful.remove_within(within, spared);
  careful.remove_within(within);
  return careful.net().length() < greedy.net().length() ? careful.net() : greedy.net();
}

bool has_closed_rows(const ControlNet& clamped, double within) {
  return std::all_of(clamped.rows.begin(), clamped.rows.end(), [&](const Piece& row) {
    return glm::distance(row.points.front().position, row.points.back().position) <= within;
  });
}

Simplified<ControlNet> simplify_net(const ControlNet& original, double within) {
  check_within(within);
  const Box hull = hull_of(original);
  within = std::max(within, round_off_of(hull));
  // What is not needed at all goes first, before its neighbours make it matter.
  const double as_good_as_exact = std::min(within, 1e-10 * glm::length(hull.size()) + round_off_of(hull));
  ControlNet net = without_needless_knots(original, as_good_as_exact);
  for (Piece& row : net.rows) drop_idle_points(row);

  // Unclamped ends move with the knots near them, which would open a closed spline.
  const ControlNet clamped = cut(net, net.domain());
  Simplifier rough{original, has_closed_rows(clamped, 1e-9 * glm::length(hull.size())) ? clamped : net};
  if (within > as_good_as_exact) rough.remove_within(within);
  if (rough.net().length() < net.length()) net = rough.net();

  const int removed = original.length() - net.length();
  if (removed == 0) return {original, 0, 0, rough.needed()};
  const double distance = std::min(within, distance_between(original, net));
  return {std::move(net), distance, removed};
}

}  // namespace
}  // namespace edit

Simplified<Curve> simplify(const Curve& curve, double within) {
  const auto [net, distance, removed, needed] = edit::simplify_net(net_of(curve), within);
  return {like(curve, net), distance, removed, needed};
}

Simplified<Surface> simplify(const Surface& surface, Direction direction, double within) {
  const auto [net, distance, removed, needed] = edit::simplify_net(net_of(surface, direction), within);
  return {like(surface, direction, net), distance, removed, needed};
}

}  // namespace greville
