// Sources: RFC 1952 for gzip, and PKWARE's APPNOTE.TXT, §4.3 and §4.5.3, for zip.
#include "io/common/unpack.h"

#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <memory>
#include <utility>

namespace greville::io {
namespace {

constexpr std::string_view gzip_mark = "\x1F\x8B";
constexpr std::string_view zip_file_mark = "PK\x03\x04";

[[noreturn]] void fail_unpacking(const Reading& reading) {
  reading.fail(fmt::format("it unpacks to more than the limit of {} MiB; unpack it first", max_unpacked_bytes >> 20U));
}

/// Appends what the stream at the front of `packed` holds, and takes it off. `window_bits` tells zlib its wrapping.
void inflate_onto(std::string& content, std::string_view& packed, int window_bits, const Reading& reading) {
  // Room for the most that deflate can hold. Pages that are never written cost nothing, and growing would copy.
  constexpr std::size_t best_ratio = 1032;
  if (content.empty()) content.reserve(std::min(packed.size(), max_unpacked_bytes / best_ratio + 1) * best_ratio);
  z_stream stream{};
  if (inflateInit2(&stream, window_bits) != Z_OK) throw std::bad_alloc{};
  const std::unique_ptr<z_stream, int (*)(z_stream*)> closer{&stream, inflateEnd};
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(packed.data()));
  stream.avail_in = static_cast<uInt>(packed.size());
  std::array<char, 1U << 17U> chunk;
  for (int status = Z_OK; status != Z_STREAM_END;) {
    stream.next_out = reinterpret_cast<Bytef*>(chunk.data());
    stream.avail_out = chunk.size();
    status = inflate(&stream, Z_NO_FLUSH);
    if (status == Z_MEM_ERROR) throw std::bad_alloc{};
    if (status == Z_BUF_ERROR) reading.fail("the compressed file is cut short");
    if (status != Z_OK && status != Z_STREAM_END) reading.fail("the compressed file is damaged");
    const std::size_t length = chunk.size() - stream.avail_out;
    if (content.size() + length > max_unpacked_bytes) fail_unpacking(reading);
    content.append(chunk.data(), length);
  }
  packed.remove_prefix(packed.size() - stream.avail_in);
}

std::string from_gzip(std::string_view packed, const Reading& reading) {
  constexpr int with_gzip_header = MAX_WBITS + 16;
  std::string content;
  while (packed.starts_with(gzip_mark)) inflate_onto(content, packed, with_gzip_header, reading);
  return content;
}

class ZipArchive {
 public:
  ZipArchive(std::string_view bytes, const Reading& reading) : bytes_(bytes), reading_(reading) {}

  [[nodiscard]] std::string only_file() const {
    constexpr std::string_view entry_mark = "PK\x01\x02";
    std::size_t found = 0;
    std::size_t count = 0;
    for (std::size_t entry = directory(); part(entry, 4) == entry_mark;) {
      const std::string_view name = part(entry + 46, number(entry + 28, 2));
      // Folders have entries too, and macOS adds hidden files of its own.
      const std::string_view last = name.substr(name.find_last_of("/\\") + 1);
      if (!last.empty() && !last.starts_with('.')) {
        found = entry;
        ++count;
      }
      entry += 46 + name.size() + number(entry + 30, 2) + number(entry + 32, 2);
    }
    if (count != 1) reading_.fail(fmt::format("the zip archive holds {} files, not one; unpack it first", count));
    return content_of(found);
  }

 private:
  static constexpr std::uint64_t in_long_form = 0xFFFFFFFF;

  [[noreturn]] void fail_damaged() const { reading_.fail("the zip archive is damaged or cut short"); }

  [[nodiscard]] std::string_view part(std::uint64_t at, std::uint64_t length) const {
    if (at > bytes_.size() || length > bytes_.size() - at) fail_damaged();
    return bytes_.substr(at, length);
  }

  /// Little-endian.
  [[nodiscard]] std::uint64_t number(std::uint64_t at, unsigned length) const {
    const std::string_view digits = part(at, length);
    std::uint64_t value = 0;
    for (unsigned i = length; i-- > 0;) value = value << 8U | static_cast<unsigned char>(digits[i]);
    return value;
  }

  [[nodiscard]] std::uint64_t directory() const {
    const std::size_t end = bytes_.rfind("PK\x05\x06");
    if (end == std::string_view::npos) fail_damaged();
    const std::uint64_t start = number(end + 16, 4);
    return start != in_long_form ? start : number(number(end - 12, 8) + 48, 8);
  }

  /// The unpacked size, the packed size and the place of an entry's file.
  [[nodiscard]] std::array<std::uint64_t, 3> extent_of(std::size_t entry) const {
    std::array extent{number(entry + 24, 4), number(entry + 20, 4), number(entry + 42, 4)};
    std::size_t field = entry + 46 + number(entry + 28, 2);
    for (const std::size_t end = field + number(entry + 30, 2); field + 4 <= end; field += 4 + number(field + 2, 2)) {
      constexpr unsigned long_forms = 1;
      if (number(field, 2) != long_forms) continue;
      std::size_t next = field + 4;
      for (std::uint64_t& value : extent) {
        if (value == in_long_form) value = number(std::exchange(next, next + 8), 8);
      }
    }
    return extent;
  }

  [[nodiscard]] std::string content_of(std::size_t entry) const {
    if ((number(entry + 8, 2) & 1U) != 0) reading_.fail("the zip archive has a password; unpack it first");
    const auto [size, packed_size, header] = extent_of(entry);
    if (size > max_unpacked_bytes) fail_unpacking(reading_);
    if (part(header, 4) != zip_file_mark) fail_damaged();
    std::string_view packed = part(header + 30 + number(header + 26, 2) + number(header + 28, 2), packed_size);
    std::string content;
    if (const std::uint64_t method = number(entry + 10, 2); method == Z_DEFLATED) {
      inflate_onto(content, packed, -MAX_WBITS, reading_);
    } else if (method == 0) {
      content = packed.substr(0, size);
    } else {
      reading_.fail("the zip archive is compressed by a method other than deflate; unpack it first");
    }
    if (crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size()) != number(entry + 16, 4)) {
      fail_damaged();
    }
    return content;
  }

  std::string_view bytes_;
  const Reading& reading_;
};

}  // namespace

bool is_packed(std::string_view bytes) {
  return bytes.starts_with(gzip_mark) || bytes.starts_with(zip_file_mark);
}

std::string unpacked(std::string_view bytes, const Reading& reading) {
  std::string content =
      bytes.starts_with(gzip_mark) ? from_gzip(bytes, reading) : ZipArchive{bytes, reading}.only_file();
  if (is_packed(content)) reading.fail("the file is compressed twice; unpack it first");
  return content;
}

}  // namespace greville::io
