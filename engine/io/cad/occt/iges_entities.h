// What IGES says of an entity that Open CASCADE's plain reader passes over.
#pragma once

#include "io/cad/occt/entities.h"

namespace greville::io::cad {

/// Cuts each spline surface that no boundary trims down to the range that it states. Call it before the transfer.
void cut_to_ranges(const Interface_Graph& graph, Reading& reading);

/// Gives the model its colours, and hides what is blanked.
void read_iges_styles(const Entities& entities, Model& model);

}  // namespace greville::io::cad
