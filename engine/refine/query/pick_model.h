// What a frame shows at a position on screen, among a model's own splines and its objects.
#pragma once

#include <greville/refiner.h>

namespace greville {

/// `painted` has the model's own curves that are visible, though the frame has no polylines for them.
[[nodiscard]] std::optional<Hit> pick_in_model(const Model& model, const Frame& frame,
                                               std::span<const std::uint32_t> painted, glm::dvec2 position,
                                               double reach_px, std::span<const glm::dvec4> sections);

}  // namespace greville
