// What the pointer does to the camera.
#pragma once

#include <greville/refiner.h>

#include "graphics/canvas.h"
#include "viewer/camera.h"

namespace greville::app {

/// Dear ImGui's pointer in the pixels of a view that fills `area`.
[[nodiscard]] glm::dvec2 pointer_position(const Rectangle& area);

/// Drags, the wheel and double clicks, unless they are meant for the panel.
void follow_pointer(Camera& camera, const Rectangle& area, const Scene& scene);

}  // namespace greville::app
