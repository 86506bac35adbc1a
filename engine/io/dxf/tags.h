// Splits a DXF file, text or binary, into tags.
#pragma once

#include <string>

#include "io/dxf/record.h"

namespace greville::io::dxf {

/// Whether a record is the first thing in the text, after any comments.
[[nodiscard]] bool starts_with_tags(std::string_view text);

/// Reads up to the end, for which the last tag stands. A file that breaks off or loses step is an error.
[[nodiscard]] std::vector<Tag> read_tags(std::string_view file, Reading& reading);

/// How a file spells its tags.
struct Spelling {
  /// Of a group code in a binary file, or 0 in text.
  unsigned code_bytes = 0;
  std::string_view line_end = "\n";
  /// Whether a blank line follows each, in which case `line_end` has both ends.
  bool double_spaced = false;
};
[[nodiscard]] Spelling spelling_of(std::string_view file);

/// How a binary file stores the values of a group code.
struct BinaryForm {
  Tag::Stored stored;
  /// Text has none, and ends with a zero.
  unsigned length = 0;
  /// Whether a byte before the value gives its length instead.
  bool counted = false;
};
[[nodiscard]] BinaryForm binary_form(int code);

/// The bytes of one of the file's tags, from its code to the end of its value or line.
[[nodiscard]] std::string_view extent_of(std::string_view file, const Tag& tag);

/// "line N" or "byte N".
[[nodiscard]] std::string place_of(std::string_view file, const Tag& tag);

}  // namespace greville::io::dxf
