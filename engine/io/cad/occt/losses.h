// What a file holds that did not become a shape. Open CASCADE finds fault with much that does not touch the picture,
// so only the entities that shapes are made of are looked at.
#pragma once

#include "io/cad/occt/entities.h"

namespace greville::io::cad {

/// Warns of what is damaged, and counts what is sound but not drawn. Fails a file that has only triangles.
void report_losses(const Entities& entities, bool has_shapes, Reading& reading);

}  // namespace greville::io::cad
