// The adaptive settings with everything that was left open decided.
#pragma once

#include <greville/methods.h>
#include <greville/refiner.h>

namespace greville::adaptive {

/// One criterion's turn.
struct Phase {
  std::shared_ptr<const Criterion> criterion;
  std::shared_ptr<const Stopping> stopping;
  Partition partition;
  /// Points in a local polygon.
  int size;
  /// It hands over once the curve has had this many knots.
  std::size_t until;
};

struct Plan {
  explicit Plan(const Settings& settings);

  const AdaptiveSettings& options;
  /// One or two, which share their kind of bound.
  std::vector<Phase> phases;
  std::shared_ptr<const Placement> placement;
  Stopping::Bound bound;
  std::size_t check_from;
  std::size_t check_every;
  std::size_t max_knots;
};

/// Of an adaptive method. Lengths and distances are in pixels, areas in square pixels, and angles in degrees.
[[nodiscard]] std::shared_ptr<const Criterion> make_criterion(Method method);

/// The thesis's rules for where a knot goes.
[[nodiscard]] std::shared_ptr<const Placement> make_placement(PlacementRule rule);

}  // namespace greville::adaptive
