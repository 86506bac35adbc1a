// SVG's path data.
#pragma once

#include <string_view>

#include "spline/outline.h"

namespace greville::io::svg {

/// At the first error it throws `BadEntity`, and what came before stays in the outline.
void trace_path(std::string_view data, Outline& outline);

}  // namespace greville::io::svg
