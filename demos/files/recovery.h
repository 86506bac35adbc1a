// The last resort for edits, when an error ends the viewer.
#pragma once

#include <greville/scene.h>

#include <string>

namespace greville::app {

/// Saves the scene under a new name: in the working folder, or failing that in the home or the temporary folder.
/// Returns words that name the file, or say why there is none.
[[nodiscard]] std::string save_for_recovery(const Scene& scene);

}  // namespace greville::app
