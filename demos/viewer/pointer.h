// What the pointer does to the camera and the selection.
#pragma once

#include <greville/refiner.h>

#include "graphics/pane.h"
#include "viewer/camera.h"

namespace greville::app {

/// Dear ImGui's pointer in the pixels of a view that fills `area`.
[[nodiscard]] glm::dvec2 pointer_position(const Rectangle& area);

/// The same, or the centre while the pointer is outside the area.
[[nodiscard]] glm::dvec2 pointer_focus(const Rectangle& area);

/// Whether the left button came up where it went down, and not for the second time.
[[nodiscard]] bool has_clicked();

/// How much of the left button a tool has taken. Each includes the one before.
enum class Claim : std::uint8_t { nothing, single_clicks, all_clicks, left_button };

/// Drags, the wheel and double clicks, and a click that selects a surface, unless they are meant for the panel or a
/// tool.
void follow_pointer(Camera& camera, Style& style, const Rectangle& area, Pane& pane, Claim claim);

}  // namespace greville::app
