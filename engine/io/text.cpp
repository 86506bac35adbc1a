#include "io/text.h"

#include <fast_float/fast_float.h>
#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <utility>

namespace greville::io {
namespace {

bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const unsigned tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail))));
  for (unsigned i = tail; i-- > 0;) text.push_back(static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU)));
}

std::string from_utf16(std::string_view bytes, bool little_endian) {
  const auto unit = [&](std::size_t at) -> char32_t {
    return static_cast<unsigned char>(bytes[at + (little_endian ? 1 : 0)]) * 256U +
           static_cast<unsigned char>(bytes[at + (little_endian ? 0 : 1)]);
  };
  std::string text;
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) {
    char32_t code = unit(at);
    if (code >> 10U == 0x36 && at + 3 < bytes.size() && unit(at + 2) >> 10U == 0x37) {
      at += 2;
      code = 0x10000 + ((code & 0x3FFU) << 10U) + (unit(at) & 0x3FFU);
    }
    append_utf8(text, code >> 11U == 0x1B ? U'\uFFFD' : code);
  }
  return text;
}

bool is_utf8(std::string_view bytes) {
  for (std::size_t at = 0; at < bytes.size();) {
    const int length = std::countl_one(static_cast<unsigned char>(bytes[at++]));
    if (length == 1 || length > 4) return false;
    for (int i = 1; i < length; ++i) {
      if (at == bytes.size() || !is_continuation(bytes[at++])) return false;
    }
  }
  return true;
}

std::string from_single_bytes(std::string bytes) {
  if (is_utf8(bytes)) return bytes;
  std::string text;
  for (const char byte : bytes) append_utf8(text, static_cast<unsigned char>(byte));
  return text;
}

std::string to_utf8(std::string bytes) {
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return from_utf16(bytes, bytes[0] == '\xFF');
  // Every format starts with an ASCII character, so a zero beside it gives UTF-16 away.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return from_utf16(bytes, bytes[1] == 0);
  return from_single_bytes(std::move(bytes));
}

}  // namespace

std::string decode(std::string bytes) {
  std::string text = to_utf8(std::move(bytes));
  constexpr std::string_view mark = "\xEF\xBB\xBF";
  std::size_t from = 0;
  while (std::string_view{text}.substr(from).starts_with(mark)) from += mark.size();
  // Where there are line feeds, a carriage return before one is no line of its own, even a doubled one.
  std::size_t kept = 0;
  while (from < text.size()) {
    const std::size_t returns_end =
        text[from] == '\r' ? std::min(text.find_first_not_of('\r', from), text.size()) : from;
    if (returns_end == from) {
      text[kept++] = text[from++];
    } else if (returns_end < text.size() && text[returns_end] == '\n') {
      from = returns_end;
    } else {
      for (; from < returns_end; ++from) text[kept++] = '\n';
    }
  }
  text.resize(kept);
  return text;
}

std::string_view trim(std::string_view text) {
  constexpr std::string_view spaces = " \t\n\r\f";
  text.remove_prefix(std::min(text.find_first_not_of(spaces), text.size()));
  return text.substr(0, text.find_last_not_of(spaces) + 1);
}

std::string lower_case(std::string_view text) {
  std::string lower{text};
  for (char& letter : lower) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lower;
}

std::optional<double> take_number(std::string_view& text) {
  const std::string_view digits = text.substr(text.starts_with('+') && !text.starts_with("+-") ? 1 : 0);
  double number = 0;
  const auto [end, error] = fast_float::from_chars(digits.data(), digits.data() + digits.size(), number);
  if (error == std::errc::invalid_argument) return std::nullopt;
  text.remove_prefix(end - text.data());
  return number;
}

std::optional<double> to_number(std::string_view text) {
  text = trim(text);
  const std::optional<double> number = take_number(text);
  return text.empty() ? number : std::nullopt;
}

std::string place_of(std::string_view text, std::size_t offset) {
  const std::string_view before = text.substr(0, offset);
  return fmt::format("line {}, column {}", std::count(before.begin(), before.end(), '\n') + 1,
                     before.size() - (before.rfind('\n') + 1) + 1);
}

std::string printable(std::string_view text) {
  std::size_t length = std::min<std::size_t>(text.size(), 40);
  while (length > 0 && length < text.size() && is_continuation(text[length])) --length;
  std::string shown = from_single_bytes(std::string{text.substr(0, length)});
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, '?');
  return length < text.size() ? shown + "..." : shown;
}

}  // namespace greville::io
