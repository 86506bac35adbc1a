// What a task needs to refine its curves. The same job gives the same vertices.
#pragma once

#include <greville/refiner.h>

#include "refine/common/coarseness.h"
#include "refine/common/frustum.h"
#include "refine/common/rounding.h"

namespace greville {

struct Job {
  const Scene& scene;
  const Frustum& frustum;
  /// Its tolerance and its `details` give way to the next two.
  const Settings& settings;
  Coarseness coarseness;
  bool details = false;
  bool depths = false;

  /// Whether a method in double precision must find its vertices in the model too.
  [[nodiscard]] bool needs_points() const { return details || depths; }
  /// Two roundings of a position anywhere in the guard band.
  [[nodiscard]] double output_rounding_px() const { return 2 * unit_round_off * glm::length(frustum.guard()); }
};

}  // namespace greville
