// Finds where the scene's surfaces meet: the sides that are one curve, and the corners that are one point.
#pragma once

#include <span>

#include "refine/surface/tree/sheet.h"

namespace greville::surface {

/// Gives each sheet its outline, from the shapes of the sides. A sheet whose outline changes loses its meshes.
void weld_sheets(std::span<const std::unique_ptr<PreparedSurface>> bodies);

/// Gives each trim path its ends, its partner and its gap, from the numbers of the edges.
void weld_trims(std::span<const std::unique_ptr<PreparedSurface>> bodies);

}  // namespace greville::surface
