#include "io/dxf/tags.h"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "io/common/text.h"
#include "io/dxf/census.h"

namespace greville::io {
namespace {

using namespace std::string_view_literals;
constexpr std::string_view binary_mark = "AutoCAD Binary DXF\r\n\x1A\0"sv;

}  // namespace

bool is_binary_dxf(std::string_view bytes) {
  return bytes.starts_with(binary_mark);
}

namespace dxf {
namespace {

constexpr int comment_code = 999;

std::optional<std::int16_t> group_code(std::string_view line) {
  const bool negative = line.starts_with('-');
  if (negative) line.remove_prefix(1);
  int code = 0;
  for (const char digit : line) {
    code = 10 * code + (digit - '0');
    if (digit < '0' || digit > '9' || code > INT16_MAX) return std::nullopt;
  }
  return line.empty() ? std::nullopt : std::optional{static_cast<std::int16_t>(negative ? -code : code)};
}

/// Without the spaces around it. Most lines are too short for a call to the library's search to pay.
inline std::string_view take_line(std::string_view& text) {
  const auto is_blank = [](char byte) { return byte == ' ' || (byte >= '\t' && byte <= '\r' && byte != '\n'); };
  const char* const end = text.data() + text.size();
  const char* first = text.data();
  while (first != end && is_blank(*first)) ++first;
  const char* last = first;
  while (last != end && *last != '\n') ++last;
  text = {last == end ? end : last + 1, end};
  while (last != first && is_blank(last[-1])) --last;
  return {first, last};
}

/// Whether the group holds words that a user typed, which careless writers copy with their line breaks.
bool holds_prose(int code) {
  return code == 1 || code == 3 || code == 4 || (code >= 300 && code <= 309) || code == comment_code || code == 1000;
}

/// As after line ends were converted twice.
bool is_double_spaced(std::string_view text) {
  for (text = trim(text); !text.empty();) {
    take_line(text);
    if (!take_line(text).empty()) return false;
  }
  return true;
}

/// Whether a value comes next, and no code. The first of so many lines that cannot be a code tells.
bool starts_with_value(std::string_view text, std::size_t most_lines = SIZE_MAX) {
  std::string_view line = take_line(text);
  while (line.empty() && !text.empty()) line = take_line(text);
  for (std::size_t i = 0; !line.empty() && i < most_lines; ++i, line = take_line(text)) {
    if (!group_code(line)) return i % 2 == 0;
  }
  return false;
}

/// Of the line or the byte at this offset.
std::string place_at(std::string_view file, std::size_t offset) {
  if (is_binary_dxf(file)) return fmt::format("byte {}", offset);
  return fmt::format("line {}", std::ranges::count(file.substr(0, offset), '\n') + 1);
}

/// Each source gives its next tag, or nothing where the file ends before a whole one.
class TextSource {
 public:
  TextSource(std::string_view text, const Reading& reading)
      : text_(text), rest_(text), double_spaced_(is_double_spaced(text)), reading_(reading) {}

  std::optional<Tag> next() {
    const std::string_view code_text = take_filled_line();
    if (code_text.empty()) return std::nullopt;
    const std::optional<std::int16_t> code = group_code(code_text);
    if (!code) {
      reading_.fail(place_at(text_, code_text.data() - text_.data()),
                    fmt::format("expected a DXF group code, but found \"{}\"", printable(code_text)));
    }
    if (double_spaced_) take_line(rest_);
    if (rest_.empty()) return std::nullopt;
    // A blank line can be a value, or stand before one.
    std::string_view value = take_line(rest_);
    if (value.empty() && !double_spaced_ && starts_with_value(rest_)) value = take_filled_line();
    // A further line of the text may be a number, and is then told from a code by the lines after it.
    constexpr std::size_t lines_to_tell = 9;
    while (holds_prose(*code) && starts_with_value(rest_, lines_to_tell)) {
      const std::string_view more = take_filled_line();
      value = {value.data(), more.data() + more.size()};
    }
    return Tag{value.data(), static_cast<std::uint32_t>(value.size()), *code};
  }

 private:
  std::string_view take_filled_line() {
    std::string_view line;
    while (line.empty() && !rest_.empty()) line = take_line(rest_);
    return line;
  }

  std::string_view text_;
  std::string_view rest_;
  bool double_spaced_;
  const Reading& reading_;
};

class BinarySource {
 public:
  explicit BinarySource(std::string_view bytes) : bytes_(bytes), short_codes_(spelling_of(bytes).code_bytes == 1) {}

  std::optional<Tag> next() {
    std::uint16_t code = take(short_codes_ ? 1 : 2);
    if (short_codes_ && code == 255) code = take(2);
    const auto value = [&](std::size_t length, Tag::Stored stored, std::size_t after = 0) -> std::optional<Tag> {
      const std::size_t start = std::exchange(at_, at_ + length + after);
      if (at_ > bytes_.size()) return std::nullopt;
      return Tag{bytes_.data() + start, static_cast<std::uint32_t>(length), static_cast<std::int16_t>(code), stored};
    };
    const BinaryForm form = binary_form(code);
    if (form.counted) return value(take(1), form.stored);
    if (form.length > 0) return value(form.length, form.stored);
    if (at_ > bytes_.size()) return std::nullopt;
    return value(std::min(bytes_.find('\0', at_), bytes_.size()) - at_, Tag::Stored::text, 1);
  }

 private:
  /// Little-endian. Past the end it gives zeros, and `next` notices.
  std::uint16_t take(unsigned count) {
    unsigned value = 0;
    for (unsigned i = 0; i < count; ++i, ++at_) {
      if (at_ < bytes_.size()) value |= unsigned{static_cast<unsigned char>(bytes_[at_])} << (8 * i);
    }
    return static_cast<std::uint16_t>(value);
  }

  std::string_view bytes_;
  bool short_codes_;
  std::size_t at_ = binary_mark.size();
};

/// Calls `visit` for each tag that matters.
template <class Source, class Visit>
void walk_tags(Source source, std::string_view file, const Reading& reading, const Visit& visit) {
  bool has_entities = false;
  bool closed = false;
  while (const std::optional<Tag> tag = source.next()) {
    if (tag->code == 0 && tag->text() == "EOF") return visit(*tag);
    if (tag->code == comment_code) continue;
    has_entities = has_entities || (tag->code == 2 && tag->text() == "ENTITIES");
    closed = tag->code == 0 && tag->text() == "ENDSEC";
    visit(*tag);
  }
  // Some writers leave out the EOF. Nothing is missing if the entities came, and the last section is closed.
  if (has_entities && closed) return visit(Tag{file.data() + file.size()});
  reading.fail(place_at(file, file.size() - (file.ends_with('\n') ? 1 : 0)),
               "the file is truncated: it ends before the DXF's EOF");
}

/// The first pass refuses what is too large before any memory is spent on it.
template <class Source>
std::vector<Tag> read_all(const Source& source, std::string_view file, const Reading& reading) {
  std::size_t tag_count = 0;
  Census census{reading};
  walk_tags(source, file, reading, [&](const Tag& tag) {
    ++tag_count;
    census.add(tag);
  });
  census.finish();
  std::vector<Tag> tags;
  tags.reserve(tag_count);
  walk_tags(source, file, reading, [&](const Tag& tag) { tags.push_back(tag); });
  return tags;
}

}  // namespace

bool starts_with_tags(std::string_view text) {
  const Reading reading{"", {}};
  TextSource source{text, reading};
  try {
    std::optional<Tag> tag = source.next();
    while (tag && tag->code == comment_code) tag = source.next();
    return tag && tag->code == 0;
  } catch (const FileError&) {
    return false;
  }
}

std::vector<Tag> read_tags(std::string_view file, Reading& reading) {
  if (is_binary_dxf(file)) return read_all(BinarySource{file}, file, reading);
  std::vector<Tag> tags = read_all(TextSource{file, reading}, file, reading);
  for (const Tag& tag : tags) {
    if (holds_prose(tag.code) && tag.text().find('\n') != std::string_view::npos &&
        reading.wants_warning(tag.start - file.data())) {
      reading.warn(place_of(file, tag), "a text runs over more than one line, which DXF does not allow");
    }
  }
  return tags;
}

Spelling spelling_of(std::string_view file) {
  if (is_binary_dxf(file)) {
    // Up to R12 a code is one byte, so the first tag, 0 SECTION, starts with one zero and not two.
    return {file.size() > binary_mark.size() + 1 && file[binary_mark.size() + 1] != 0 ? 1U : 2U};
  }
  const std::size_t first = std::min(file.find_first_of("\r\n", file.find_first_not_of(" \t\r\n")), file.size());
  const std::size_t last = std::min(file.find_first_not_of("\r\n", first), file.size());
  const std::string_view ends = file.substr(first, last - first);
  const std::size_t feed = ends.find('\n');
  if (feed == std::string_view::npos) return {0, ends, ends.size() > 1};
  return is_double_spaced(file) ? Spelling{0, ends, true} : Spelling{0, ends.substr(0, feed + 1)};
}

BinaryForm binary_form(int code) {
  const auto in = [&](int first, int last) { return code >= first && code <= last; };
  if (in(10, 59) || in(110, 149) || in(210, 239) || in(460, 469) || in(1010, 1059)) return {Tag::Stored::real, 8};
  if (in(60, 79) || in(170, 179) || in(270, 289) || in(370, 389) || in(400, 409) || in(1060, 1070)) {
    return {Tag::Stored::integer, 2};
  }
  if (in(90, 99) || in(420, 429) || in(440, 459) || code == 1071) return {Tag::Stored::integer, 4};
  if (in(160, 169)) return {Tag::Stored::integer, 8};
  if (in(290, 299)) return {Tag::Stored::integer, 1};
  return {.stored = Tag::Stored::text, .counted = in(310, 319) || code == 1004};
}

std::string_view extent_of(std::string_view file, const Tag& tag) {
  const std::size_t value = tag.start - file.data();
  if (is_binary_dxf(file)) {
    const BinaryForm form = binary_form(tag.code);
    const std::size_t code_bytes = spelling_of(file).code_bytes == 2 ? 2 : tag.code < 255 ? 1 : 3;
    const std::size_t before = code_bytes + (form.counted ? 1 : 0);
    return file.substr(value - before, before + tag.length + (form.length == 0 && !form.counted ? 1 : 0));
  }
  const std::size_t first = file.rfind('\n', file.find_last_not_of(" \t\r\n", value - 1)) + 1;
  return file.substr(first, std::min(file.find('\n', value + tag.length), file.size() - 1) + 1 - first);
}

std::string place_of(std::string_view file, const Tag& tag) {
  const std::size_t value = tag.start - file.data();
  // In text, the tag starts with its code's line.
  return place_at(file, is_binary_dxf(file) ? value : file.find_last_not_of(" \t\n", value - 1));
}

}  // namespace dxf
}  // namespace greville::io
