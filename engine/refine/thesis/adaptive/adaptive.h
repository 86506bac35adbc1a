// The adaptive methods, from a curve of the scene to its polylines.
#pragma once

#include "refine/common/workers.h"
#include "refine/curve/job.h"
#include "refine/curve/output.h"
#include "refine/thesis/adaptive/plan.h"
#include "refine/thesis/adaptive/queue.h"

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

/// `polygon` is on screen. `model` has the same control points in the model, if the settings ask for details.
void add_rounded(const Job& job, const Source& source, std::span<const glm::dvec2> polygon,
                 std::span<const glm::dvec3> model, Output& output);

}  // namespace greville::adaptive
