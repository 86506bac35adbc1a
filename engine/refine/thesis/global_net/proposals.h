// The knots that one block of a global net asks for: where a visible cell is not proved within the tolerance, and where
// a row's criterion is above its threshold.
#pragma once

#include "refine/common/workers.h"
#include "refine/surface/tree/planner.h"
#include "refine/thesis/global_net/rows.h"

namespace greville::surface {

struct Proposal {
  std::vector<double> knots;
  /// The parameters that it speaks for. In one round, the highest `rank` among those that overlap has its way.
  Interval reach;
  double rank = 0;
  /// Its error over the tolerance, weighted by the falloff.
  double urgency = 0;
};

[[nodiscard]] std::vector<double> union_of(std::vector<Proposal> proposals);

class Proposals {
 public:
  /// For a leaf whose check is in the fields. Without rules, knot intervals are halved.
  /// Also sets the leaf's `cells_px`, and its room to meet others.
  void assign(Block& block, const GridFields& fields, const Planner& planner, const RowRules* rules, Workers& workers);

  [[nodiscard]] std::span<const Proposal> along(int axis) const { return proposals_[axis]; }
  /// The highest, or 0 if there are none.
  [[nodiscard]] double urgency() const;

 private:
  std::array<std::vector<Proposal>, 2> proposals_;
};

}  // namespace greville::surface
