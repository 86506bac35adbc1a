#include "refine/thesis/adaptive/ranking.h"

#include <algorithm>
#include <cmath>

namespace greville::adaptive {
namespace {

constexpr std::size_t neighborhoods_in_a_task = 32;

}  // namespace

Ranking::Ranking(const Chain& chain, Queue& queue, std::span<const Sampler> samplers, const Plan& plan,
                 const Phase& phase, double limit_px, Workers& workers)
    : chain_(chain),
      samplers_(samplers),
      plan_(plan),
      criterion_(*phase.criterion),
      limit_px_(limit_px),
      workers_(workers),
      partitioning_(chain, phase),
      queue_(queue) {
  queue_.clear();
  constexpr int stride = 64;
  std::vector<Neighborhood> everything;
  for (const LinkId head : chain.heads()) {
    int point = 0;
    for (LinkId link = head; chain[link].has_point; link = chain[link].next) {
      if (point++ % stride == 0) everything.push_back({link, 0, stride - 1});
    }
  }
  refresh(everything);
}

Rating Ranking::rate(LinkId link, Window& window) {
  chain_.gather(link, 1, partitioning_.most_edges(), window);
  const int size = partitioning_.size_at(window, window.anchor);
  const Rating rating = rate(window, window.anchor, size, tasks_.front().points);
  chain_.gather(link, 0, size - 1, window);
  return rating;
}

void Ranking::refresh(std::span<const Neighborhood> stale) {
  const std::size_t count = (stale.size() + neighborhoods_in_a_task - 1) / neighborhoods_in_a_task;
  if (tasks_.size() < count) tasks_.resize(count);
  const std::span<Task> tasks = std::span{tasks_}.first(count);
  const auto share_out = [&](void (Ranking::*find)(const Neighborhood&, Task&) const) {
    workers_.run(count, [&](std::size_t index, int /*worker*/) {
      const std::size_t first = index * neighborhoods_in_a_task;
      for (std::size_t i = first; i < std::min(first + neighborhoods_in_a_task, stale.size()); ++i)
        (this->*find)(stale[i], tasks[index]);
    });
  };

  bounds_.resize(chain_.link_count());
  if (plan_.bound != Stopping::Bound::none) share_out(&Ranking::find_bounds);
  for (Task& task : tasks) {
    for (const auto& [link, bound] : task.bounds) bounds_[link] = bound;
    task.bounds.clear();
  }
  share_out(&Ranking::find_ratings);
  for (Task& task : tasks) {
    for (const Queue::Entry& entry : task.in_line) queue_.set(entry);
    for (const LinkId link : task.finished) queue_.remove(link);
    task.in_line.clear();
    task.finished.clear();
  }
}

void Ranking::renumber(std::span<const LinkId> new_ids) {
  partitioning_.renumber(new_ids);
  queue_.renumber(new_ids);
  adaptive::renumber(bounds_, new_ids);
}

void Ranking::find_bounds(const Neighborhood& stale, Task& task) const {
  const int degree = chain_.degree();
  Window& window = task.window;
  chain_.gather(stale.link, stale.before + degree, stale.after + degree + 1, window);
  task.edge_bounds.prepare(window.polygon());
  const Sampler& sampler = samplers_[chain_[stale.link].polygon];
  const int last = std::min(window.anchor + stale.after, window.size() - 2);
  for (int edge = std::max(0, window.anchor - stale.before); edge <= last; ++edge) {
    // The second-derivative bound knows nothing of rounded corners, and is not always the larger.
    double bound = task.edge_bounds.bound(sampler, edge, plan_.options.rounded);
    if (plan_.bound == Stopping::Bound::second_derivative)
      bound = std::max(bound, task.edge_bounds.second_derivative_bound(edge));
    task.bounds.emplace_back(window.links[edge], bound);
  }
}

void Ranking::find_ratings(const Neighborhood& stale, Task& task) const {
  const int reach = partitioning_.most_edges();
  Window& window = task.window;
  // A local polygon that was halved may have either half beside the change.
  const int after = stale.after + (partitioning_.overlaps() ? 0 : reach);
  chain_.gather(stale.link, stale.before + reach + 1, after + reach, window);
  const int last = std::min(window.anchor + after, window.size() - 2);
  for (int first = std::max(0, window.anchor - stale.before - reach); first <= last; ++first) {
    const LinkId link = window.links[first];
    const int size = partitioning_.size_at(window, first);
    double bound = 0;
    for (int edge = first; edge + 1 < first + size; ++edge) bound = std::max(bound, bounds_[window.links[edge]]);
    if (size > 0 && (plan_.bound == Stopping::Bound::none || bound > limit_px_)) {
      task.in_line.push_back({rate(window, first, size, task.points).value, bound, link});
    } else {
      task.finished.push_back(link);
    }
  }
}

Rating Ranking::rate(const Window& window, int first, int size, std::vector<glm::dvec2>& points) const {
  points.clear();
  for (int i = first; i < first + size; ++i) points.emplace_back(window.points[i].position);
  LocalPolygon polygon{points};
  if (first > 0 && !partitioning_.overlaps()) polygon.before = window.points[first - 1].position;
  // The criterion may be the caller's.
  const Rating rating = criterion_.rate(polygon);
  const int blamed = std::clamp(rating.first, 0, size - 1);
  return {std::isnan(rating.value) ? 0 : rating.value, blamed, std::clamp(rating.last, blamed, size - 1)};
}

}  // namespace greville::adaptive
