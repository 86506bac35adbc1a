// An OBJ file as a run of statements.
#pragma once

#include <string_view>

#include "io/common/reading.h"

namespace greville::io::obj {

/// Where the statement that starts at `from` ends. A backslash continues it, but not from a comment.
[[nodiscard]] std::size_t statement_end(std::string_view text, std::size_t from);

/// Fails the reading if the vertices, the elements or their references are past a limit. It reads no number.
void check_counts(std::string_view text, const Reading& reading);

}  // namespace greville::io::obj
