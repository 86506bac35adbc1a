#include "io/common/text.h"

#include <fast_float/fast_float.h>
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <bit>
#include <cstdint>
#include <cstring>
#include <utility>

namespace greville::io {
namespace {

bool is_continuation(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// Surrogates are not.
bool is_scalar(char32_t code) {
  return code <= 0x10FFFF && code >> 11U != 0x1B;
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
    append_utf8(text, code);
  }
  return text;
}

std::string from_utf32(std::string_view bytes, bool little_endian) {
  std::string text;
  for (std::size_t at = 0; at + 3 < bytes.size(); at += 4) {
    char32_t code = 0;
    for (int i = 0; i < 4; ++i) code = code << 8U | static_cast<unsigned char>(bytes[at + (little_endian ? 3 - i : i)]);
    append_utf8(text, code);
  }
  return text;
}

bool starts_with_eight_ascii(std::string_view bytes) {
  std::uint64_t eight = 0;
  if (bytes.size() < sizeof eight) return false;
  std::memcpy(&eight, bytes.data(), sizeof eight);
  return (eight & 0x8080808080808080U) == 0;
}

bool is_utf8(std::string_view bytes) {
  constexpr std::array<char32_t, 5> least_of_length{0, 0, 0x80, 0x800, 0x10000};
  for (std::size_t at = 0; at < bytes.size();) {
    if (starts_with_eight_ascii(bytes.substr(at))) {
      at += 8;
      continue;
    }
    const auto first = static_cast<unsigned char>(bytes[at++]);
    if (first < 0x80) continue;
    const int length = std::countl_one(first);
    if (length == 1 || length > 4) return false;
    char32_t code = first & (0x7FU >> length);
    for (int i = 1; i < length; ++i) {
      if (at == bytes.size() || !is_continuation(bytes[at])) return false;
      code = code << 6U | (static_cast<unsigned char>(bytes[at++]) & 0x3FU);
    }
    if (code < least_of_length[length] || !is_scalar(code)) return false;
  }
  return true;
}

std::string from_single_bytes(std::string bytes) {
  if (is_utf8(bytes)) return bytes;
  std::string text;
  for (const char byte : bytes) append_utf8(text, static_cast<unsigned char>(byte));
  return text;
}

constexpr std::string_view utf8_mark = "\xEF\xBB\xBF";

std::string to_utf8(std::string bytes) {
  using namespace std::string_view_literals;
  if (bytes.starts_with("\xFF\xFE\0\0"sv) || bytes.starts_with("\0\0\xFE\xFF"sv))
    return from_utf32(bytes, bytes[0] != 0);
  if (bytes.starts_with("\xFF\xFE") || bytes.starts_with("\xFE\xFF")) return from_utf16(bytes, bytes[0] == '\xFF');
  // Every format starts with an ASCII character, so a zero beside it gives UTF-16 away.
  if (bytes.size() >= 2 && (bytes[0] == 0) != (bytes[1] == 0)) return from_utf16(bytes, bytes[1] == 0);
  // An editor may have added letters of its own code page behind a mark.
  if (bytes.starts_with(utf8_mark)) bytes.erase(0, utf8_mark.size());
  return from_single_bytes(std::move(bytes));
}

}  // namespace

void append_utf8(std::string& text, char32_t code) {
  if (!is_scalar(code)) code = U'\uFFFD';
  if (code < 0x80) return text.push_back(static_cast<char>(code));
  const unsigned tail = code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  text.push_back(static_cast<char>((0xFF80U >> tail) | (code >> (6 * tail))));
  for (unsigned i = tail; i-- > 0;) text.push_back(static_cast<char>(0x80U | ((code >> (6 * i)) & 0x3FU)));
}

std::string decode(std::string bytes) {
  std::string text = to_utf8(std::move(bytes));
  // DOS ends a file with Ctrl+Z, and some writers pad it with zeros.
  text.resize(text.find_last_not_of(std::string_view{"\x1A\0", 2}) + 1);
  std::size_t from = 0;
  while (std::string_view{text}.substr(from).starts_with(utf8_mark)) from += utf8_mark.size();
  if (from == 0 && text.find('\r') == std::string::npos) return text;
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
  const auto is_space = [](char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r'); };
  while (!text.empty() && is_space(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_space(text.back())) text.remove_suffix(1);
  return text;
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

std::string printable(std::string_view text, std::size_t most_bytes) {
  std::size_t length = std::min(text.size(), most_bytes);
  while (length > 0 && length < text.size() && is_continuation(text[length])) --length;
  std::string shown = from_single_bytes(std::string{text.substr(0, length)});
  std::replace_if(
      shown.begin(), shown.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7F; }, '?');
  // Terminals obey U+0080 to U+009F as well.
  for (std::size_t at = shown.find('\xC2'); at != std::string::npos; at = shown.find('\xC2', at + 1)) {
    if (static_cast<unsigned char>(shown[at + 1]) < 0xA0) shown.replace(at, 2, "?");
  }
  return length < text.size() ? shown + "..." : shown;
}

}  // namespace greville::io
