#include "support/packed.h"

#include <zlib.h>

#include <cstdint>
#include <stdexcept>

namespace greville::test {
namespace {

std::string little_endian(std::uint64_t value, unsigned length) {
  std::string bytes;
  for (unsigned i = 0; i < length; ++i) bytes += static_cast<char>(value >> (8 * i));
  return bytes;
}

}  // namespace

std::string gzipped(std::string_view content) {
  z_stream stream{};
  deflateInit2(&stream, Z_BEST_SPEED, Z_DEFLATED, MAX_WBITS + 16, 8, Z_DEFAULT_STRATEGY);
  std::string packed(deflateBound(&stream, content.size()), '\0');
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(content.data()));
  stream.avail_in = content.size();
  stream.next_out = reinterpret_cast<Bytef*>(packed.data());
  stream.avail_out = packed.size();
  const int status = deflate(&stream, Z_FINISH);
  packed.resize(stream.total_out);
  deflateEnd(&stream);
  if (status != Z_STREAM_END) throw std::runtime_error{"zlib cannot pack it"};
  return packed;
}

std::string zipped(const std::vector<std::pair<std::string, std::string>>& files, bool long_form) {
  std::string archive;
  std::string directory;
  const auto field = [&](std::size_t value) { return little_endian(long_form ? 0xFFFFFFFF : value, 4); };
  for (const auto& [name, content] : files) {
    // Between gzip's ten bytes of header, and its checksum and size, is what zip holds.
    const std::string gzip = gzipped(content);
    const std::string packed = gzip.substr(10, gzip.size() - 18);
    std::string extra;
    if (long_form) extra += little_endian(1 + (24U << 16U), 4);
    for (const std::size_t value : {content.size(), packed.size(), archive.size()})
      extra += little_endian(value, long_form ? 8 : 0);
    std::string common = little_endian(45, 4) + little_endian(Z_DEFLATED, 6) + gzip.substr(gzip.size() - 8, 4);
    common +=
        field(packed.size()) + field(content.size()) + little_endian(name.size(), 2) + little_endian(extra.size(), 2);
    directory.append("PK\x01\x02").append(little_endian(45, 2)).append(common).append(10, '\0');
    directory.append(field(archive.size())).append(name).append(extra);
    archive.append("PK\x03\x04").append(common).append(name).append(extra).append(packed);
  }
  return archive + directory + "PK\x05\x06" + little_endian(0, 4) + little_endian(files.size(), 2) +
         little_endian(files.size(), 2) + little_endian(directory.size(), 4) + little_endian(archive.size(), 4) +
         little_endian(0, 2);
}

}  // namespace greville::test
