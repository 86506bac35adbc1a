// geomdl's JSON, one spline a line, with every number in the fewest digits that read back the same.
#pragma once

#include <greville/scene.h>

#include <filesystem>
#include <string>

#include "io/geomdl/extras.h"

namespace greville::io {

/// The files that `save_json` writes: two for a scene of curves and surfaces.
[[nodiscard]] std::vector<std::filesystem::path> geomdl_paths(const std::filesystem::path& path, const Scene& scene);

/// Their contents. `steps` are for the scene's splines, as far as they go.
[[nodiscard]] std::vector<std::string> geomdl_texts(const Scene& scene, const SamplingSteps& steps = {});

}  // namespace greville::io
