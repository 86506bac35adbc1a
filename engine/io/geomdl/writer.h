// geomdl's JSON, one spline a line, with every number in the fewest digits that read back the same.
#pragma once

#include <greville/io.h>

#include "io/geomdl/extras.h"

namespace greville::io {

/// The contents of the `geomdl_paths`. `steps` are for the scene's splines, as far as they go.
[[nodiscard]] std::vector<std::string> geomdl_texts(const Scene& scene, const SamplingSteps& steps = {});

}  // namespace greville::io
