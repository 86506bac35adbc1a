// STEP's presentation entities: colours, transparency and invisibility, of parts and of single copies.
// Source: ISO 10303-46, as Open CASCADE's StepVisual classes model it.
#pragma once

#include "io/cad/occt/entities.h"

namespace greville::io::cad {

/// Gives the model its paints, and counts annotations and what cannot be applied.
void read_step_styles(const Entities& entities, Model& model, Reading& reading);

}  // namespace greville::io::cad
