#include "io/dxf/names.h"

#include <iconv.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <optional>

#include "io/common/text.h"

namespace greville::io::dxf {
namespace {

/// Nothing if the text is not in the first encoding, or the second cannot hold it.
std::optional<std::string> converted(std::string text, const char* from, const char* to) {
  iconv_t converter = iconv_open(to, from);
  if (reinterpret_cast<std::intptr_t>(converter) == -1) return std::nullopt;
  std::string result(4 * text.size(), '\0');
  char* in = text.data();
  char* out = result.data();
  std::size_t in_left = text.size();
  std::size_t out_left = result.size();
  // The second call gives up a last letter that was waiting for an accent.
  const bool done =
      iconv(converter, &in, &in_left, &out, &out_left) == 0 && iconv(converter, nullptr, nullptr, &out, &out_left) == 0;
  iconv_close(converter);
  return done ? std::optional{result.substr(0, result.size() - out_left)} : std::nullopt;
}

bool is_ascii(std::string_view text) {
  return std::ranges::all_of(text, [](unsigned char byte) { return byte < 0x80; });
}

/// Takes the escape that the text starts with off it, if there is one, and returns its letter.
std::optional<std::string> take_escape(std::string_view& text) {
  constexpr std::array double_byte_pages{"CP932", "CP950", "CP949", "JOHAB", "CP936"};
  const bool is_paged = text.starts_with("\\M+") && text.size() >= 8 && text[3] >= '1' && text[3] <= '5';
  if (!is_paged && !(text.starts_with("\\U+") && text.size() >= 7)) return std::nullopt;
  const char* digits = text.data() + (is_paged ? 4 : 3);
  std::uint16_t code = 0;
  if (std::from_chars(digits, digits + 4, code, 16).ptr != digits + 4) return std::nullopt;
  std::optional<std::string> letter = converted({static_cast<char>(code >> 8U), static_cast<char>(code)},
                                                is_paged ? double_byte_pages[text[3] - '1'] : "UTF-16BE", "UTF-8");
  if (letter) text.remove_prefix(digits + 4 - text.data());
  return letter;
}

/// For the alphabets of DXF's code pages, whatever the locale.
unsigned small_letter(unsigned code) {
  const auto in = [&](unsigned first, unsigned last) { return code >= first && code <= last; };
  if (in('A', 'Z') || (in(0xC0, 0xDE) && code != 0xD7) || in(0x391, 0x3AB) || in(0x410, 0x42F) || in(0xFF21, 0xFF3A)) {
    return code + 0x20;
  }
  if (in(0x400, 0x40F)) return code + 0x50;
  // In these ranges a small letter follows its capital.
  if (in(0x100, 0x12F) || in(0x132, 0x137) || in(0x14A, 0x177) || in(0x490, 0x4BF) || in(0x1EA0, 0x1EF9)) {
    return code | 1U;
  }
  return in(0x139, 0x148) || in(0x179, 0x17E) ? code + code % 2 : code;
}

}  // namespace

CodePage::CodePage(std::string_view name) {
  const std::string lower = lower_case(name);
  const std::size_t digits = lower.starts_with("ansi_") ? 5 : lower.starts_with("dos") ? 3 : 0;
  const bool is_numbered = digits > 0 && lower.find_first_not_of("0123456789", digits) == std::string::npos;
  encoding_ = is_numbered ? "CP" + lower.substr(digits) : lower == "gb2312" ? "CP936" : lower == "big5" ? "CP950" : "";
}

std::string CodePage::decoded(std::string_view name) const {
  std::string letters{name};
  if (!encoding_.empty() && !is_ascii(name)) {
    // A text file that is not UTF-8 has been taken as Latin-1, which gives its bytes back.
    const std::string bytes = converted(letters, "UTF-8", "ISO-8859-1").value_or(letters);
    letters = converted(bytes, encoding_.c_str(), "UTF-8").value_or(letters);
  }
  std::string text;
  for (std::string_view rest = letters; !rest.empty();) {
    if (const std::optional<std::string> letter = take_escape(rest)) {
      text += *letter;
    } else {
      text += rest.front();
      rest.remove_prefix(1);
    }
  }
  return text;
}

std::string CodePage::folded(std::string_view name) const {
  const std::string text = decoded(name);
  std::optional<std::string> units = is_ascii(text) ? std::nullopt : converted(text, "UTF-8", "UTF-16BE");
  if (!units) return lower_case(text);
  for (auto unit = units->begin(); unit != units->end(); unit += 2) {
    const unsigned small =
        small_letter(static_cast<unsigned char>(unit[0]) * 256U + static_cast<unsigned char>(unit[1]));
    unit[0] = static_cast<char>(small >> 8U);
    unit[1] = static_cast<char>(small);
  }
  return converted(*units, "UTF-16BE", "UTF-8").value_or(text);
}

}  // namespace greville::io::dxf
