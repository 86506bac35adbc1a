// What a geomdl file holds, counted from its brackets and keys at a small part of the parser's cost.
#pragma once

#include <string_view>

#include "io/common/reading.h"

namespace greville::io {

/// Fails the reading if the splines are past a limit. Whether the text is JSON is left to the parser.
void check_geomdl_counts(std::string_view text, const Reading& reading);

}  // namespace greville::io
