// The standings of a comparison as text.
#pragma once

#include "compare/search.h"

namespace greville::app {

[[nodiscard]] std::string as_table(std::span<const Standing> standings, double tolerance_px);
[[nodiscard]] std::string as_json(std::span<const Standing> standings);
/// Error against vertices, in a small plot for each method.
[[nodiscard]] std::string as_svg(std::span<const Standing> standings, double tolerance_px);

}  // namespace greville::app
