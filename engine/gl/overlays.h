// What the overlays show, on screen and cut to the view.
#pragma once

#include <greville/refiner.h>

#include <vector>

namespace greville::gl {

using Points = std::vector<glm::vec2>;

/// The edges of the curves' own control polygons, two points each.
[[nodiscard]] Points control_edges(const Scene& scene, const View& view);
[[nodiscard]] Points control_points(const Scene& scene, const View& view);

/// Where the curves are at their own knots.
[[nodiscard]] Points own_knots(const Scene& scene, const View& view);
/// Where they are at the knots in the frame's details.
[[nodiscard]] Points refined_knots(const Scene& scene, const Frame& frame, const View& view);

}  // namespace greville::gl
