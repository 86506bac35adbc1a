// The vector kernel of the fast path, compiled for each instruction set and chosen at run time.
#pragma once

#include "refine/curve/insertion/batch.h"
#include "refine/curve/output.h"

namespace greville::insertion {

/// Refines the batch's subcurves until every edge is proved within `limit_px`, and appends their vertices to `output`.
/// Returns the largest bound, which leaves out rounding.
[[nodiscard]] float refine_batch(Batch& batch, float limit_px, Output& output);

}  // namespace greville::insertion
