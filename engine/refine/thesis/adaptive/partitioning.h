// Which local polygons a chain is divided into.
#pragma once

#include "refine/thesis/adaptive/chain.h"
#include "refine/thesis/adaptive/plan.h"

namespace greville::adaptive {

/// A local polygon is known by the link of its first point.
class Partitioning {
 public:
  Partitioning(const Chain& chain, const Phase& phase);

  [[nodiscard]] bool overlaps() const { return partition_ == Partition::sliding; }
  [[nodiscard]] int most_edges() const { return most_edges_; }

  /// How many points the local polygon has that starts at the window's point `first`: 0 if none starts there.
  /// The window must reach `most_edges` beyond it, or to the polygon's end.
  [[nodiscard]] int size_at(const Window& window, int first) const;

  /// Halves the new link's local polygon if that has grown too long.
  void admit(LinkId link);
  void renumber(std::span<const LinkId> new_ids) { adaptive::renumber(starts_, new_ids); }

 private:
  void divide(const Window& polygon);

  const Chain& chain_;
  Partition partition_;
  int size_;
  int most_edges_;
  /// For each link, where local polygons lie end to end.
  std::vector<char> starts_;
  Window scratch_;
};

}  // namespace greville::adaptive
