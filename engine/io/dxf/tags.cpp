#include "io/dxf/tags.h"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <charconv>

#include "io/text.h"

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

/// Each source gives its next tag, or nothing where the file ends before a whole one.
class TextSource {
 public:
  TextSource(std::string_view text, const Reading& reading) : rest_(text), reading_(reading) {}

  std::optional<Tag> next() {
    // A blank line can be a value, but never a code.
    std::string_view code_text;
    while (code_text.empty() && !rest_.empty()) code_text = take_line();
    Tag tag;
    tag.position = line_;
    if (code_text.empty()) return std::nullopt;
    const char* end = code_text.data() + code_text.size();
    if (const auto parsed = std::from_chars(code_text.data(), end, tag.code);
        parsed.ec != std::errc{} || parsed.ptr != end) {
      reading_.fail(fmt::format("line {}", line_),
                    fmt::format("expected a DXF group code, but found \"{}\"", printable(code_text)));
    }
    if (rest_.empty()) return std::nullopt;
    tag.text = take_line();
    return tag;
  }

  [[nodiscard]] std::uint32_t position() const { return line_; }

 private:
  std::string_view take_line() {
    const std::string_view line = rest_.substr(0, rest_.find('\n'));
    rest_.remove_prefix(std::min(line.size() + 1, rest_.size()));
    ++line_;
    return trim(line);
  }

  std::string_view rest_;
  const Reading& reading_;
  std::uint32_t line_ = 0;
};

class BinarySource {
 public:
  /// Up to R12 a code is one byte, so the first tag, 0 SECTION, starts with one zero and not two.
  explicit BinarySource(std::string_view bytes)
      : bytes_(bytes), short_codes_(bytes.size() > binary_mark.size() + 1 && bytes[binary_mark.size() + 1] != 0) {}

  std::optional<Tag> next() {
    Tag tag;
    tag.position = position();
    tag.code = static_cast<int>(take(short_codes_ ? 1 : 2));
    if (short_codes_ && tag.code == 255) tag.code = static_cast<int>(take(2));
    const auto in = [&](int first, int last) { return tag.code >= first && tag.code <= last; };
    if (in(10, 59) || in(110, 149) || in(210, 239) || in(460, 469) || in(1010, 1059)) {
      tag.stored = std::bit_cast<double>(take(8));
    } else if (in(60, 79) || in(170, 179) || in(270, 289) || in(370, 389) || in(400, 409) || in(1060, 1070)) {
      tag.stored = static_cast<std::int16_t>(take(2));
    } else if (in(90, 99) || in(420, 429) || in(440, 459) || tag.code == 1071) {
      tag.stored = static_cast<std::int32_t>(take(4));
    } else if (in(160, 169)) {
      tag.stored = static_cast<double>(static_cast<std::int64_t>(take(8)));
    } else if (in(290, 299)) {
      tag.stored = static_cast<double>(take(1));
    } else if (in(310, 319) || tag.code == 1004) {
      const std::size_t length = take(1);
      at_ += length;
    } else if (at_ <= bytes_.size()) {
      tag.text = bytes_.substr(at_, bytes_.find('\0', at_) - at_);
      at_ += tag.text.size() + 1;
    }
    return at_ <= bytes_.size() ? std::optional{tag} : std::nullopt;
  }

  [[nodiscard]] std::uint32_t position() const { return static_cast<std::uint32_t>(std::min(at_, bytes_.size())); }

 private:
  /// Little-endian. Past the end it gives zeros, and `next` notices.
  std::uint64_t take(unsigned count) {
    std::uint64_t value = 0;
    for (unsigned i = 0; i < count; ++i, ++at_) {
      if (at_ < bytes_.size()) value |= std::uint64_t{static_cast<unsigned char>(bytes_[at_])} << (8 * i);
    }
    return value;
  }

  std::string_view bytes_;
  bool short_codes_;
  std::size_t at_ = binary_mark.size();
};

template <class Source>
std::vector<Tag> read_all(Source source, std::string_view file, const Reading& reading) {
  std::vector<Tag> tags;
  bool has_entities = false;
  while (const std::optional<Tag> tag = source.next()) {
    if (tag->code == 0 && tag->text == "EOF") return tags;
    has_entities = has_entities || (tag->code == 2 && tag->text == "ENTITIES");
    if (tag->code != comment_code) tags.push_back(*tag);
  }
  // Some writers leave out the EOF. Nothing is missing if the entities came, and the last section is closed.
  if (has_entities && tags.back().code == 0 && tags.back().text == "ENDSEC") return tags;
  Tag end;
  end.position = source.position();
  reading.fail(place_of(file, end), "the file is truncated: it ends before the DXF's EOF");
}

}  // namespace

std::vector<Tag> read_tags(std::string_view file, const Reading& reading) {
  return is_binary_dxf(file) ? read_all(BinarySource{file}, file, reading)
                             : read_all(TextSource{file, reading}, file, reading);
}

std::string place_of(std::string_view file, const Tag& tag) {
  return fmt::format("{} {}", is_binary_dxf(file) ? "byte" : "line", tag.position);
}

}  // namespace dxf
}  // namespace greville::io
