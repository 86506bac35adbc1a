// What a frame has of lines, as batches. They refer to the frame, the style and the errors until they are written.
#pragma once

#include "gl/lines.h"
#include "gl/overlays.h"

namespace greville::gl {

/// With `errors`, one for each vertex, those give the colours.
void add_polylines(std::vector<LineBatch>& batches, const Frame& frame, const Style& style,
                   std::span<const float> errors, LineBuffers& buffers);
/// The curves of the frame's instances.
void add_instance_curves(std::vector<LineBatch>& batches, const Frame& frame, const Style& style, LineBuffers& buffers);
/// Of the frame's own meshes, whose positions they have, and of its instances.
void add_mesh_edges(std::vector<LineBatch>& batches, const Frame& frame, const Style& style);
/// For a layer with a tint.
[[nodiscard]] LineBatch batch_of(Strokes strokes);

}  // namespace greville::gl
