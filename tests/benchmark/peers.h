// Other libraries' flatteners behind one signature.
#pragma once

#include <greville/scene.h>
#include <functional>
#include <glm/ext/vector_float2.hpp>

namespace greville::benchmark {

/// Appends the polyline of the scene's curve with this index. Whatever can be prepared has been.
using Flatten = std::function<void(std::size_t, std::vector<glm::vec2>&)>;

// Each takes clamped plane curves without breaks, and gives an empty function for a scene that it cannot draw.
Flatten agg_flatten(const Scene& scene, double tolerance);
Flatten glu_flatten(const Scene& scene, double tolerance);
Flatten occt_flatten(const Scene& scene, double tolerance);

}  // namespace greville::benchmark
