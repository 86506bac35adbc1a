// The pixels around the pointer, enlarged.
#pragma once

#include "graphics/canvas.h"

namespace greville::app {

/// Call it once the picture in `area` is drawn, and before Dear ImGui is.
void show_magnifier(const gl::Functions& gl, const Rectangle& area);

}  // namespace greville::app
