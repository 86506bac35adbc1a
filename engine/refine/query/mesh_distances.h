// How far the triangles that are drawn lie from their surfaces.
//
// Guarantee: each sample's figure is its distance to some point of the surface, so it is never too small. The point is
// found by Gauss-Newton steps from the sample's own parameters.
#pragma once

#include <greville/refiner.h>

#include "refine/common/workers.h"

namespace greville {

/// As `Distances::triangles_px`. Samples outside the image count as 0.
[[nodiscard]] std::vector<float> mesh_distances(std::span<const SceneSurface> surfaces, const Frame& frame,
                                                const View& view, double accuracy_px, Workers& workers);

}  // namespace greville
