// Spends one frame's time. docs/budget.md has the rules.
#pragma once

#include "refine/frame/curve_refiner.h"
#include "refine/frame/mesher.h"

namespace greville {

struct Outcome {
  /// Whether something was left above the tolerance for want of time.
  bool cut_short = false;
  bool coarsest = false;
};

/// Both must have surveyed the view.
[[nodiscard]] Outcome schedule(Budget& budget, const Settings& settings, CurveRefiner& curves,
                               surface::Mesher& surfaces);

}  // namespace greville
