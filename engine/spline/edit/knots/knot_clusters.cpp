#include "spline/edit/knots/knot_clusters.h"

#include <algorithm>

#include "spline/edit/knots/knot_removal.h"
#include "spline/knots.h"

namespace greville::edit {
namespace {

/// Adds the knots as one cluster, or if they are too many, as those on either side of their widest gap.
void add_clusters(std::span<const double> knots, std::vector<std::vector<double>>& clusters) {
  constexpr std::size_t most_knots = 16;
  if (knots.empty() || knots.front() == knots.back()) return;
  if (knots.size() <= most_knots) {
    clusters.emplace_back(knots.begin(), knots.end());
    return;
  }
  // From the middle half, which keeps the recursion shallow.
  std::size_t widest = knots.size() / 4;
  for (std::size_t i = widest; i < knots.size() * 3 / 4; ++i) {
    if (knots[i] - knots[i - 1] > knots[widest] - knots[widest - 1]) widest = i;
  }
  const auto [first, end] = std::ranges::equal_range(knots, knots[widest]);
  const std::size_t split = (first == knots.begin() ? end : first) - knots.begin();
  add_clusters(knots.first(split), clusters);
  add_clusters(knots.subspan(split), clusters);
}

/// Branch and bound over keeping or removing each knot in turn.
class ClusterSearch {
 public:
  ClusterSearch(std::span<const double> cluster, std::size_t most, double within, std::ptrdiff_t& effort)
      : cluster_(cluster), most_(most), within_(within), effort_(effort) {}

  void decide(const ControlNet& net, std::size_t index, double miss) {
    if (kept_.size() > most_ || (best && kept_.size() == most_ && miss >= best_miss_) || effort_ <= 0) return;
    if (index == cluster_.size()) {
      best = kept_;
      most_ = kept_.size();
      best_miss_ = miss;
      return;
    }
    const double knot = cluster_[index];
    // Copies of one knot are alike, so those that go are the first.
    if (kept_.empty() || kept_.back() != knot) {
      ControlNet fewer = net;
      if (const double total = miss + remove(fewer, knot); total <= within_) decide(fewer, index + 1, total);
    }
    kept_.push_back(knot);
    decide(net, index + 1, miss);
    kept_.pop_back();
  }

  std::optional<std::vector<double>> best;

 private:
  /// Returns about how far control points are off.
  double remove(ControlNet& net, double knot) {
    const int last = static_cast<int>(std::ranges::upper_bound(net.knots(), knot) - net.knots().begin()) - 1;
    const KnotRemoval removal{net.knots(), net.degree(), last, multiplicity(net.knots(), knot)};
    double miss = 0;
    for (Piece& row : net.rows) {
      const double own = removal.move(std::span{row.points}.subspan(removal.first(), removal.count()));
      miss = own <= miss ? miss : own;
      row.knots.erase(row.knots.begin() + last);
      row.points.erase(row.points.begin() + removal.first() + removal.dropped());
    }
    effort_ -= std::ssize(net.rows);
    return miss;
  }

  std::span<const double> cluster_;
  std::size_t most_;
  double within_;
  std::ptrdiff_t& effort_;
  std::vector<double> kept_;
  double best_miss_ = 0;
};

}  // namespace

std::vector<std::vector<double>> knot_clusters(const ControlNet& net) {
  constexpr double nearness = 1e-2;
  const std::span<const double> knots = net.knots();
  const int degree = net.degree();
  const int end = span_before(knots, degree, net.domain().end) + 1;
  std::vector<std::vector<double>> clusters;
  for (int first = span_after(knots, degree, net.domain().start) + 1, i = first; i < end; ++i) {
    const double around =
        knots[std::min<std::size_t>(i + 2 * degree, knots.size() - 1)] - knots[std::max(0, i + 1 - 2 * degree)];
    if (i + 1 < end && knots[i + 1] - knots[i] <= nearness * around) continue;
    add_clusters(knots.subspan(first, i + 1 - first), clusters);
    first = i + 1;
  }
  return clusters;
}

std::optional<std::vector<double>> knots_to_keep(const ControlNet& net, std::span<const double> cluster,
                                                 std::size_t most, double within, std::ptrdiff_t& effort) {
  const int first = span_before(net.knots(), net.degree(), cluster.front());
  const int last = span_after(net.knots(), net.degree(), cluster.back());
  ClusterSearch search{cluster, most, within, effort};
  search.decide(net.with_rows([&](const Piece& row) { return spans_of(row, first, last); }), 0, 0);
  return search.best;
}

}  // namespace greville::edit
