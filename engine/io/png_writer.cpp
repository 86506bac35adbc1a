#include <fmt/format.h>
#include <greville/io.h>
#include <stb_image_write.h>

#include "io/common/file.h"

namespace greville {

void save_png(const std::filesystem::path& path, glm::ivec2 size, std::span<const std::uint8_t> rgb) {
  const int channels = rgb.size() == std::size_t{4} * size.x * size.y ? 4 : 3;
  if (size.x < 1 || size.y < 1 || rgb.size() != static_cast<std::size_t>(channels) * size.x * size.y) {
    throw std::invalid_argument(fmt::format("{} bytes are not an image of {}x{} pixels", rgb.size(), size.x, size.y));
  }
  std::string bytes;
  const auto append = [](void* context, void* data, int length) {
    static_cast<std::string*>(context)->append(static_cast<const char*>(data), length);
  };
  if (stbi_write_png_to_func(append, &bytes, size.x, size.y, channels, rgb.data(), channels * size.x) == 0) {
    throw FileError{fmt::format("{}: cannot write it: there is not enough memory to compress it", path.string())};
  }
  io::write_file(path, bytes);
}

}  // namespace greville
