// SVG's path data.
#pragma once

#include <string_view>

#include "io/common/reading.h"
#include "spline/construct/outline.h"

namespace greville::io::svg {

struct PathCount {
  Amount amount;
  /// Subpaths of no length, which only a stroke's caps would show.
  std::size_t dots = 0;
};

/// What `trace_path` would make, up to the first error.
[[nodiscard]] PathCount count_path(std::string_view data);

/// At the first error it throws `BadEntity`, and what came before stays in the outline.
void trace_path(std::string_view data, Outline& outline);

}  // namespace greville::io::svg
