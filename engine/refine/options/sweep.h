// Each method's one setting that trades vertices for error, on a common scale.
#pragma once

#include <greville/refiner.h>

#include <string>

namespace greville {

/// The settings with the method's knob at `level`. Level 0 is coarse, and each one more about doubles the vertices.
/// An adaptive method is made to stop by its threshold, with a cap of `max_knots`.
[[nodiscard]] Settings at_level(Settings settings, double level, const View& view, int max_knots);

/// The option that `at_level` set, with its value.
[[nodiscard]] std::string knob_of(const Settings& settings);

}  // namespace greville
