// The facts of the surface that was clicked.
#pragma once

#include <greville/scene.h>

namespace greville::app {

/// In the current Dear ImGui window.
void show_face_card(const Surface& surface);

}  // namespace greville::app
