// Follows a leaf's trim curves through its grid: a station on each line that they cross, and as many between as their
// chords need.
#pragma once

#include "refine/surface/tree/block.h"

namespace greville::surface {

/// The most that the surface lengthens a step in its scaled parameters. Where the block is not cut it is an estimate.
[[nodiscard]] double stretch_of(const Block& block);

/// Fills the leaf's runs. Returns how far, in the model, the surface over the chords may be from the curves.
[[nodiscard]] double follow_trims(Block& block, double limit);

}  // namespace greville::surface
