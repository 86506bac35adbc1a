// How a file's entities hold each other. Open CASCADE follows that by recursion, without a limit of its own.
#pragma once

#include <Interface_Graph.hxx>

#include "io/common/reading.h"

namespace greville::io::cad {

/// Views, notes and their like do not, and may refer to each other freely.
[[nodiscard]] bool makes_shape(const Handle(Standard_Transient) & entity);

/// Fails the reading where an assembly or a piece of geometry contains itself, nests too deep or has too many copies.
void check_structure(const Interface_Graph& graph, const Reading& reading);

}  // namespace greville::io::cad
