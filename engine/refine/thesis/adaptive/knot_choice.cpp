#include "refine/thesis/adaptive/refinement.h"

#include <algorithm>
#include <cmath>

namespace greville::adaptive {
namespace {

/// A knot average that equals a knot but for round-off should raise its multiplicity, not make a sliver beside it.
double snapped(std::span<const double> knots, double knot) {
  if (!(knot > knots.front())) return knots.front();
  if (knot >= knots.back()) return knots.back();
  const auto above = std::upper_bound(knots.begin(), knots.end(), knot);
  const double round_off = 1e-9 * (above[0] - above[-1]);
  return knot - above[-1] <= round_off ? above[-1] : above[0] - knot <= round_off ? above[0] : knot;
}

}  // namespace

void choose_knots(const Chain& chain, const Plan& plan, const Window& window, const Rating& rating,
                  std::optional<int> failing_edge, std::vector<double>& knots) {
  const int degree = chain.degree();
  knots.clear();
  plan.placement->place({degree, window.knots, rating}, knots);
  for (double& knot : knots) knot = snapped(window.knots, knot);
  if (plan.options.repeat_above && rating.value > *plan.options.repeat_above && !knots.empty())
    knots.push_back(knots.back());
  if (!failing_edge) return;

  const double low = window.knots[*failing_edge];
  const double high = window.knots[*failing_edge + degree];
  const auto narrows = [&](double proposed) {
    const std::optional<double> knot = admissible(chain, window.links.front(), proposed, plan.options.overflow);
    return knot && std::min(*knot - low, high - *knot) > (high - low) / 100;
  };
  if (std::any_of(knots.begin(), knots.end(), narrows)) return;
  const int slot = interval_to_halve(window.knots.data(), degree, *failing_edge);
  const double middle = std::lerp(window.knots[slot], window.knots[slot + 1], 0.5);
  knots.clear();
  if (middle > window.knots[slot] && middle < window.knots[slot + 1]) knots.push_back(middle);
}

std::optional<double> admissible(const Chain& chain, LinkId near, double knot, Overflow overflow) {
  const LinkId last = chain.find(near, knot);
  LinkId below = last;
  int multiplicity = 0;
  for (; below != no_link && chain[below].knot == knot; below = chain[below].previous) ++multiplicity;
  if (multiplicity < chain.degree()) return knot;
  if (overflow == Overflow::skip) return std::nullopt;

  const double low = below != no_link ? chain[below].knot : knot;
  const double high = chain[last].next != no_link ? chain[chain[last].next].knot : knot;
  const double moved = std::lerp(knot, knot - low > high - knot ? low : high, overflow == Overflow::halve ? 0.5 : 0.1);
  return moved > low && moved < high && moved != knot ? std::optional{moved} : std::nullopt;
}

}  // namespace greville::adaptive
