// What a frame shows at a position on screen.
#pragma once

#include <greville/refiner.h>

namespace greville {

/// The nearest curve within `reach_px`, unless a surface hides it, or else the surface in front there.
/// The frame is of this scene and this view.
[[nodiscard]] std::optional<SplineHit> pick(const Scene& scene, const Frame& frame, const View& view,
                                            glm::dvec2 position, double reach_px);

}  // namespace greville
