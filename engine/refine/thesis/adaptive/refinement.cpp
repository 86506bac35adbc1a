#include "refine/thesis/adaptive/refinement.h"

#include <algorithm>

namespace greville::adaptive {

Refinement::Refinement(Chain& chain, Queue& queue, std::span<const Sampler> samplers, const Plan& plan, double limit_px,
                       Workers& workers)
    : chain_(chain), queue_(queue), samplers_(samplers), plan_(plan), limit_px_(limit_px), workers_(workers) {}

void Refinement::run(Output& output) {
  for (const Phase& phase : plan_.phases) {
    Ranking ranking{chain_, queue_, samplers_, plan_, phase, limit_px_, workers_};
    const End end = run_phase(phase, ranking);
    if (end == End::capped) return output.note(Note::capped);
    if (end == End::paused) return mark(ranking, output);
    movement_px_ = std::numeric_limits<double>::infinity();
  }
}

Refinement::End Refinement::run_phase(const Phase& phase, Ranking& ranking) {
  while (!queue_.empty() && inserted_ < phase.until) {
    const Progress progress{inserted_, chain_.point_count(), queue_.top().rating, movement_px_};
    const bool checks = progress.vertex_count >= plan_.check_from && steps_ % plan_.check_every == 0;
    if (checks && phase.stopping->done(progress)) break;
    if (inserted_ >= plan_.max_knots) return End::capped;
    if (plan_.options.pause_after && steps_ >= static_cast<std::size_t>(*plan_.options.pause_after)) return End::paused;
    ++steps_;
    if (progress.vertex_count >= static_cast<std::size_t>(plan_.options.rounds_from)) {
      queue_.worst_tenth(taken_);
    } else {
      taken_.assign(1, queue_.top());
    }
    choose_for_taken(phase, ranking, checks);
    insert(ranking);
    if (chain_.is_scattered()) ranking.renumber(chain_.reorder());
  }
  return End::done;
}

void Refinement::choose_for_taken(const Phase& phase, Ranking& ranking, bool checks) {
  pending_.clear();
  const bool is_round = taken_.size() > 1;
  for (const Queue::Entry& entry : taken_) {
    // Some of a tenth may be good enough already.
    if (is_round && checks && phase.stopping->done({inserted_, chain_.point_count(), entry.rating, movement_px_}))
      continue;
    chain_.prefetch(entry.link);
    if (is_round && !claim(entry.link, ranking.partitioning().most_edges())) continue;
    // If it gets no knot, it stays out of line until something near it changes.
    queue_.remove(entry.link);
    choose(ranking, entry.link);
    for (const double knot : knots_) pending_.push_back({entry.link, knot});
  }
}

void Refinement::insert(Ranking& ranking) {
  stale_.clear();
  double movement_px = 0;
  for (const auto& [near, proposed] : pending_) {
    const std::optional<double> knot = admissible(chain_, near, proposed, plan_.options.overflow);
    if (!knot || inserted_ == plan_.max_knots) continue;
    const Chain::Insertion insertion = chain_.insert(chain_.find(near, *knot), *knot);
    ++inserted_;
    movement_px = std::max(movement_px, insertion.movement_px);
    ranking.partitioning().admit(insertion.link);
    // The new points, the feet beside them, and the edges beside those.
    stale_.push_back({insertion.link, chain_.degree() + 1, 1});
    // A long local polygon may start outside that, and is out of line until it is rated again.
    if (ranking.partitioning().most_edges() > 2) stale_.push_back({near, 0, 0});
  }
  if (!stale_.empty()) movement_px_ = movement_px;
  ranking.refresh(stale_);
}

void Refinement::choose(Ranking& ranking, LinkId link) {
  const Rating rating = ranking.rate(link, window_);
  std::optional<int> failing_edge;
  if (plan_.bound != Stopping::Bound::none) {
    const auto by_bound = [&](LinkId a, LinkId b) { return ranking.bound(a) < ranking.bound(b); };
    failing_edge = std::max_element(window_.links.begin(), window_.links.end() - 1, by_bound) - window_.links.begin();
  }
  choose_knots(chain_, plan_, window_, rating, failing_edge, knots_);
}

bool Refinement::claim(LinkId link, int edges) {
  // Knots nearer than this would each mend what the other has mended already.
  chain_.gather(link, 0, edges + chain_.degree() / 2, window_);
  claims_.resize(chain_.link_count());
  if (std::any_of(window_.links.begin(), window_.links.end(), [&](LinkId id) { return claims_[id] == steps_; }))
    return false;
  for (const LinkId id : window_.links) claims_[id] = steps_;
  return true;
}

void Refinement::mark(Ranking& ranking, Output& output) {
  for (const Queue::Entry& entry : queue_.entries()) {
    const Rating rating = ranking.rate(entry.link, window_);
    const glm::dvec3 blamed = (window_.points[rating.first].position + window_.points[rating.last].position) / 2.0;
    output.mark_rating({glm::vec2{blamed}, rating.value});
  }
  const LinkId next = queue_.top().link;
  choose(ranking, next);
  for (const double proposed : knots_) {
    if (const std::optional<double> knot = admissible(chain_, next, proposed, plan_.options.overflow)) {
      output.mark_next_knot({glm::vec2{samplers_[chain_[next].polygon].at(*knot).position}, *knot});
    }
  }
}

}  // namespace greville::adaptive
