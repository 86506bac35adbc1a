// An edit that only moves the points of a line, a polyline, a mesh or a hatch leaves it what it is.
#pragma once

#include "io/dxf/write/patch.h"

namespace greville::io::dxf {

/// Whether they are the same but for the round-off of a transform and its inverse.
[[nodiscard]] bool is_nearly(const Curve& one, const Curve& other);

/// The changes to the entity's coordinates that give it these curves, if there are any such.
[[nodiscard]] std::optional<std::vector<Change>> moved_points(Entity entity, std::span<const Curve> curves);

}  // namespace greville::io::dxf
