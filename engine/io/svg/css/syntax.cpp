#include "io/svg/css/syntax.h"

#include <algorithm>

#include "io/common/text.h"

namespace greville::io::svg {
namespace {

/// Just past the letter, the escape or the string that starts at `at`. A line's end closes a string that is left open.
std::size_t token_end(std::string_view css, std::size_t at) {
  const char first = css[at];
  if (first == '"' || first == '\'') {
    for (++at; at < css.size() && css[at] != first && css[at] != '\n';) at += css[at] == '\\' ? 2 : 1;
  }
  return std::min(at + (first == '\\' ? 2 : 1), css.size());
}

}  // namespace

std::string without_comments(std::string_view css) {
  std::string plain;
  for (std::size_t at = 0, end = 0; at < css.size(); at = end) {
    if (css.substr(at).starts_with("/*")) {
      end = std::min(css.find("*/", at + 2), css.size()) + 2;
    } else {
      end = token_end(css, at);
      plain += css.substr(at, end - at);
    }
  }
  return plain;
}

std::size_t find_outside(std::string_view css, std::string_view letters) {
  std::size_t depth = 0;
  for (std::size_t at = 0; at < css.size(); at = token_end(css, at)) {
    const char letter = css[at];
    if (depth == 0 && std::ranges::find(letters, letter) != letters.end()) return at;
    if (letter == '(' || letter == '[' || letter == '{') ++depth;
    if ((letter == ')' || letter == ']' || letter == '}') && depth > 0) --depth;
  }
  return css.size();
}

std::vector<std::string_view> split_outside(std::string_view css, std::string_view separators) {
  std::vector<std::string_view> parts;
  while (!css.empty()) {
    const std::size_t end = find_outside(css, separators);
    if (const std::string_view part = trim(css.substr(0, end)); !part.empty()) parts.push_back(part);
    css.remove_prefix(std::min(end + 1, css.size()));
  }
  return parts;
}

std::string_view take_bracketed(std::string_view& css) {
  css.remove_prefix(1);
  const std::string_view inside = css.substr(0, find_outside(css, ")]}"));
  css.remove_prefix(std::min(inside.size() + 1, css.size()));
  return trim(inside);
}

std::string_view unquoted(std::string_view text) {
  const bool quoted = text.size() >= 2 && (text[0] == '"' || text[0] == '\'') && text.back() == text[0];
  return quoted ? text.substr(1, text.size() - 2) : text;
}

std::vector<Declaration> declarations_in(std::string_view css) {
  std::vector<Declaration> declarations;
  for (const std::string_view text : split_outside(css, ";")) {
    const std::size_t colon = text.find(':');
    if (colon == std::string_view::npos) continue;
    const std::string_view value = text.substr(colon + 1);
    const std::size_t bang = value.find('!') == std::string_view::npos ? value.size() : find_outside(value, "!");
    declarations.push_back({trim(text.substr(0, colon)), trim(value.substr(0, bang)),
                            bang < value.size() ? Declaration::Origin::important : Declaration::Origin::normal});
  }
  return declarations;
}

}  // namespace greville::io::svg
