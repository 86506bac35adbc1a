// What the overlays show, on screen and cut to the view.
#pragma once

#include <greville/refiner.h>

#include <vector>

#include "gl/lines.h"

namespace greville::gl {

/// Points at (x, y, depth), without colours.
using Strokes = std::vector<LinePoint>;

/// The edges of the splines' own control polygons and nets.
[[nodiscard]] Strokes control_edges(std::span<const SceneCurve> curves, std::span<const SceneSurface> surfaces,
                                    const View& view);
[[nodiscard]] Strokes control_points(std::span<const SceneCurve> curves, std::span<const SceneSurface> surfaces,
                                     const View& view);

/// Where the curves are at their own knots.
[[nodiscard]] Strokes own_knots(const Scene& scene, const View& view);
/// Where they are at the knots in the frame's details.
[[nodiscard]] Strokes refined_knots(const Scene& scene, const Frame& frame, const View& view);
/// Where the surfaces are at their own knots. The refiner keeps those lines from call to call.
[[nodiscard]] Strokes knot_lines(std::span<const SceneSurface> surfaces, const View& view, Refiner& refiner);

}  // namespace greville::gl
