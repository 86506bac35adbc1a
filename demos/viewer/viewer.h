// The viewer: a scene, a camera and the panel in a window.
#pragma once

#include <greville/io.h>

#include "commands/options.h"
#include "viewer/window.h"

namespace greville::app {

/// Returns when the window closes or its frames are done. Needs an open `Display`.
void run_viewer(const Options& options, Scene scene, const LoadReport& report);

}  // namespace greville::app
