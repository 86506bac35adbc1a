// The adaptive methods, from a curve of the scene to its polylines.
#pragma once

#include "refine/adaptive/plan.h"
#include "refine/job.h"
#include "refine/output.h"
#include "refine/workers.h"

namespace greville::adaptive {

void refine(const Job& job, const Plan& plan, std::uint32_t index, Workers& workers, Output& output);

}  // namespace greville::adaptive
