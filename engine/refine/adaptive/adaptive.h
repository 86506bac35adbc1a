// The adaptive methods, from a curve of the scene to its polylines.
#pragma once

#include "refine/adaptive/plan.h"
#include "refine/adaptive/queue.h"
#include "refine/job.h"
#include "refine/output.h"
#include "refine/workers.h"

namespace greville::adaptive {

/// The large arrays of one thread. They outlive the frame, as fresh memory costs a long curve a third of its time.
struct Workspace {
  Chain chain;
  Queue queue;
  Piece refined;
  EdgeBounds bounds;
  std::vector<glm::dvec2> polygon;
};

void refine(const Job& job, const Plan& plan, std::uint32_t index, Workers& workers, Workspace& workspace,
            Output& output);

}  // namespace greville::adaptive
