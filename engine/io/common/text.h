// Text as the readers see it: UTF-8 with line feeds, and numbers that no locale changes.
#pragma once

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

namespace greville::io {

/// From UTF-8 or UTF-16, with or without a mark, or UTF-32 with one. Anything else is taken as Latin-1, which keeps
/// names distinct.
[[nodiscard]] std::string decode(std::string bytes);

/// What is no letter of Unicode becomes its replacement sign.
void append_utf8(std::string& text, char32_t code);

[[nodiscard]] std::string_view trim(std::string_view text);
[[nodiscard]] std::string lower_case(std::string_view text);
/// `lower` is in lower case.
[[nodiscard]] inline bool equal_but_for_case(std::string_view text, std::string_view lower) {
  return std::ranges::equal(text, lower,
                            [](char a, char b) { return (a >= 'A' && a <= 'Z' ? a - 'A' + 'a' : a) == b; });
}

/// Takes the number at the front of `text` off it. It may be infinite or not a number.
[[nodiscard]] std::optional<double> take_number(std::string_view& text);
/// The number that is all of `text` but for spaces.
[[nodiscard]] std::optional<double> to_number(std::string_view text);

/// "line L, column C" of a byte.
[[nodiscard]] std::string place_of(std::string_view text, std::size_t offset);
/// Short, and free of control characters, for a message.
[[nodiscard]] std::string printable(std::string_view text, std::size_t most_bytes = 40);

}  // namespace greville::io
