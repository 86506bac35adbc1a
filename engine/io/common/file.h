// Whole files in and out.
#pragma once

#include <greville/io.h>

namespace greville::io {

inline constexpr std::size_t max_file_bytes = std::size_t{1} << 30U;

/// Like `write_file`, for files that belong together: none is replaced until all are written.
void write_files(std::span<const std::filesystem::path> paths, std::span<const std::string> contents);

/// For a library that reads only from files. Only the user can read it, and it is removed again.
class TemporaryFile {
 public:
  /// Throws `FileError`.
  explicit TemporaryFile(std::string_view bytes);
  TemporaryFile(const TemporaryFile&) = delete;
  TemporaryFile& operator=(const TemporaryFile&) = delete;
  ~TemporaryFile();

  [[nodiscard]] std::filesystem::path path() const { return folder_ / "copy"; }

 private:
  std::filesystem::path folder_;
};

}  // namespace greville::io
