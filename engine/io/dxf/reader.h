// The curves of a DXF drawing's model space, or where that has none, of its first layout.
#pragma once

#include "io/dxf/blocks.h"
#include "io/dxf/drawing.h"

namespace greville::io::dxf {

/// `copies`, if given, hears where each curve came from.
void read_curves(Drawing& drawing, Reading& reading, std::vector<Copy>* copies = nullptr);

/// What the picture of an entity has beside its curves and its ink, such as "polyline width".
[[nodiscard]] std::vector<std::string_view> undrawn_traits(Entity entity);

}  // namespace greville::io::dxf
