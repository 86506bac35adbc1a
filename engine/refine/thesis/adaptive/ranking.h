// Keeps the bounds, the ratings and the queue of a chain up to date, by neighbourhoods.
#pragma once

#include "refine/common/workers.h"
#include "refine/thesis/adaptive/partitioning.h"
#include "refine/thesis/adaptive/queue.h"

namespace greville::adaptive {

/// The points from `before` before a link to `after` after it.
struct Neighborhood {
  LinkId link;
  int before;
  int after;
};

class Ranking {
 public:
  /// Ranks the whole chain, in the queue. With a bound, only local polygons with an edge above `limit_px` are in line.
  Ranking(const Chain& chain, Queue& queue, std::span<const Sampler> samplers, const Plan& plan, const Phase& phase,
          double limit_px, Workers& workers);

  [[nodiscard]] Partitioning& partitioning() { return partitioning_; }
  /// Of the edge that starts at the link.
  [[nodiscard]] double bound(LinkId link) const { return bounds_[link]; }

  /// Gathers the local polygon that starts at the link, and rates it again.
  [[nodiscard]] Rating rate(LinkId link, Window& window);

  /// Takes in that the edges which start in these neighbourhoods have changed. Threads share many neighbourhoods.
  void refresh(std::span<const Neighborhood> stale);

  /// Follows `Chain::reorder`.
  void renumber(std::span<const LinkId> new_ids);

 private:
  /// What one thread works with, and what it found. Findings are applied in order afterwards.
  struct Task {
    Window window;
    EdgeBounds edge_bounds;
    std::vector<glm::dvec2> points;
    std::vector<std::pair<LinkId, double>> bounds;
    std::vector<Queue::Entry> in_line;
    std::vector<LinkId> finished;
  };

  void find_bounds(const Neighborhood& stale, Task& task) const;
  void find_ratings(const Neighborhood& stale, Task& task) const;
  [[nodiscard]] Rating rate(const Window& window, int first, int size, std::vector<glm::dvec2>& points) const;

  const Chain& chain_;
  std::span<const Sampler> samplers_;
  const Plan& plan_;
  const Criterion& criterion_;
  double limit_px_;
  Workers& workers_;
  Partitioning partitioning_;
  Queue& queue_;
  std::vector<double> bounds_;
  std::vector<Task> tasks_{1};
};

}  // namespace greville::adaptive
