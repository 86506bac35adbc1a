// The adaptive algorithm on one curve: take the worst local polygon, place a knot, insert it, until told to stop.
//
// Guarantee: each step touches a neighbourhood and a heap, so n knots cost O(n log n). With a bound and no cap, it ends
// with every edge within the limit, as far as doubles can tell knots apart.
// Source: Dahl (2019), §3.5.3, and §4.2 for the rounds.
#pragma once

#include <limits>

#include "refine/curve/output.h"
#include "refine/thesis/adaptive/chain.h"
#include "refine/thesis/adaptive/plan.h"
#include "refine/thesis/adaptive/ranking.h"

namespace greville::adaptive {

class Refinement {
 public:
  /// The chain's polygons are on screen, of degree 2 or more, and are what the samplers have or refinements of it.
  Refinement(Chain& chain, Queue& queue, std::span<const Sampler> samplers, const Plan& plan, double limit_px,
             Workers& workers);

  /// Notes a cap, and marks the ratings at a pause, in the output.
  void run(Output& output);

 private:
  enum class End : std::uint8_t { done, capped, paused };

  /// A knot on its way in.
  struct Pending {
    LinkId near;
    double knot;
  };

  [[nodiscard]] End run_phase(const Phase& phase, Ranking& ranking);
  /// Fills `pending_` with the knots for `taken_`.
  void choose_for_taken(const Phase& phase, Ranking& ranking, bool checks);
  void insert(Ranking& ranking);
  /// Fills `window_` and `knots_` for the local polygon that starts at the link.
  void choose(Ranking& ranking, LinkId link);
  /// Whether the local polygon is clear of the others in this round. If so, it now holds its place.
  [[nodiscard]] bool claim(LinkId link, int edges);
  void mark(Ranking& ranking, Output& output);

  Chain& chain_;
  Queue& queue_;
  std::span<const Sampler> samplers_;
  const Plan& plan_;
  double limit_px_;
  Workers& workers_;

  std::size_t steps_ = 0;
  std::size_t inserted_ = 0;
  double movement_px_ = std::numeric_limits<double>::infinity();

  /// For each link, the last step that claimed it.
  std::vector<std::size_t> claims_;
  // Scratch.
  Window window_;
  std::vector<double> knots_;
  std::vector<Pending> pending_;
  std::vector<Queue::Entry> taken_;
  std::vector<Neighborhood> stale_;
};

/// Fills `knots` for the local polygon in `window`. With a `failing_edge`, at least one of them narrows that edge's
/// knots, which is why every rule reaches the tolerance in the end.
void choose_knots(const Chain& chain, const Plan& plan, const Window& window, const Rating& rating,
                  std::optional<int> failing_edge, std::vector<double>& knots);

/// The knot itself, or what the overflow rule makes of it where its multiplicity is full.
[[nodiscard]] std::optional<double> admissible(const Chain& chain, LinkId near, double knot, Overflow overflow);

}  // namespace greville::adaptive
