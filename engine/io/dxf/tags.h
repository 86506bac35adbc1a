// Splits a DXF file, text or binary, into tags.
#pragma once

#include <string>

#include "io/dxf/record.h"

namespace greville::io::dxf {

/// Reads up to the EOF tag. A file that breaks off or loses step is an error.
[[nodiscard]] std::vector<Tag> read_tags(std::string_view file, const Reading& reading);

/// "line N" or "byte N".
[[nodiscard]] std::string place_of(std::string_view file, const Tag& tag);

}  // namespace greville::io::dxf
