// Whole files in and out.
#pragma once

#include <filesystem>
#include <span>
#include <string>
#include <string_view>

namespace greville::io {

inline constexpr std::size_t max_file_bytes = std::size_t{1} << 30U;

/// Throws `FileError`.
[[nodiscard]] std::string read_file(const std::filesystem::path& path);

/// Whether writing to one would replace the other, under any spelling or link. They need not exist.
[[nodiscard]] bool is_same_file(const std::filesystem::path& one, const std::filesystem::path& other);

/// Writes beside the file first, so that a failure leaves the old one. It keeps its other names, its owner and its
/// attributes. Throws `FileError`.
void write_file(const std::filesystem::path& path, std::string_view bytes);

/// The same for files that belong together: none is replaced until all are written.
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
