// The pieces of CSS text. Strings, brackets and escapes keep what they hold together.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace greville::io::svg {

inline constexpr std::string_view css_spaces = " \t\n\r\f";

[[nodiscard]] std::string without_comments(std::string_view css);

/// The first of these letters outside strings and brackets, or the size of the text.
[[nodiscard]] std::size_t find_outside(std::string_view css, std::string_view letters);

/// The parts between such letters, trimmed. Empty ones are left out.
[[nodiscard]] std::vector<std::string_view> split_outside(std::string_view css, std::string_view separators);

/// Takes an opening bracket and all up to its partner off the front, and returns what is between them.
std::string_view take_bracketed(std::string_view& css);

[[nodiscard]] std::string_view unquoted(std::string_view text);

struct Declaration {
  std::string_view name;
  std::string_view value;
  /// From the weakest.
  enum class Origin : char { attribute, normal, important } origin = Origin::normal;
};

/// In the order of the text, which has no comments.
[[nodiscard]] std::vector<Declaration> declarations_in(std::string_view css);

}  // namespace greville::io::svg
