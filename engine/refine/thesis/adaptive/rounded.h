// A polygon with arcs in place of its corners, as a polyline.
#pragma once

#include "refine/curve/job.h"
#include "refine/curve/output.h"

namespace greville::adaptive {

/// `polygon` is on screen. `model` has the same control points in the model, if the settings ask for details.
void add_rounded(const Job& job, const Source& source, std::span<const glm::dvec2> polygon,
                 std::span<const glm::dvec3> model, Output& output);

}  // namespace greville::adaptive
