// The controls for the method and its options, made from the table of options.
#pragma once

#include <greville/refiner.h>

namespace greville::ui {

/// The tolerance, the method, and when it stops.
void show_method_controls(Settings& settings);
/// The rest, under headers that start closed.
void show_further_controls(Settings& settings, bool has_surfaces);

}  // namespace greville::ui
