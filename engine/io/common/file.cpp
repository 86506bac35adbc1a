#include "io/common/file.h"

#include <fmt/format.h>
#include <greville/io.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <random>
#include <system_error>
#include <utility>

#include "io/common/file_system.h"

namespace greville::io {
namespace {

namespace fs = std::filesystem;

std::error_code last_error() {
  return {errno != 0 ? errno : EIO, std::generic_category()};
}

struct Closer {
  void operator()(std::FILE* file) const { std::fclose(file); }
};
using OpenFile = std::unique_ptr<std::FILE, Closer>;

OpenFile open_file(const fs::path& path, std::string_view mode) {
  errno = 0;
  const fs::path native_mode{mode};
#ifdef _WIN32
  return OpenFile{_wfopen(path.c_str(), native_mode.c_str())};
#else
  return OpenFile{std::fopen(path.c_str(), native_mode.c_str())};
#endif
}

std::error_code write_and_close(OpenFile file, std::string_view bytes, bool wait_for_disk = false) {
  const bool written = file && std::fwrite(bytes.data(), 1, bytes.size(), file.get()) == bytes.size() &&
                       std::fflush(file.get()) == 0 && (!wait_for_disk || reaches_disk(file.get()));
  return written && std::fclose(file.release()) == 0 ? std::error_code{} : last_error();
}

void check_written(const fs::path& path, std::error_code error) {
  if (error) throw FileError{fmt::format("{}: cannot write it: {}", path.string(), error.message())};
}

/// Also where what the last link names is not there yet.
fs::path behind_links(fs::path path, std::error_code& error) {
  constexpr int most_links = 40;
  std::error_code ignored;
  for (int links = 0; !error && fs::is_symlink(path, ignored); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
    if (links == most_links) error = std::make_error_code(std::errc::too_many_symbolic_link_levels);
  }
  return path;
}

/// New content beside a file, which is removed unless it takes the file's place.
class Replacement {
 public:
  Replacement() = default;
  Replacement(const Replacement&) = delete;
  Replacement& operator=(const Replacement&) = delete;
  ~Replacement() {
    std::error_code ignored;
    if (!scratch_.empty()) fs::remove(scratch_, ignored);
  }

  std::error_code write(const fs::path& path, std::string_view bytes) {
    std::error_code error;
    std::error_code ignored;
    const fs::file_status old = fs::status(path, ignored);
    // A pipe or a device is written to, not replaced.
    if (fs::exists(old) && !fs::is_regular_file(old)) return write_and_close(open_file(path, "wb"), bytes);
    // Renaming would pass over a file's protection.
    if (fs::exists(old) && !open_file(path, "ab")) return last_error();
    target_ = behind_links(path, error);
    if (error) return error;

    const fs::path scratch = target_.parent_path() / fmt::format(".greville-{:08x}", std::random_device{}());
    OpenFile file{create_new(scratch)};
    if (!file) return last_error();
    scratch_ = scratch;
    if (fs::exists(old)) {
      fs::permissions(scratch_, fs::perms::owner_read | fs::perms::owner_write, ignored);
      overwrites_ = fs::hard_link_count(target_, ignored) > 1 || !copy_attributes(target_, scratch_);
    }
    // Otherwise a power cut could leave the new name without its content, and the old content gone.
    return write_and_close(std::move(file), bytes, true);
  }

  /// `bytes` are those that were written.
  std::error_code commit(std::string_view bytes) {
    if (scratch_.empty()) return {};
    if (overwrites_) return overwrite(bytes);
    std::error_code error;
    fs::rename(scratch_, target_, error);
    if (error) return error;
    scratch_.clear();
    return names_reach_disk(target_.parent_path()) ? std::error_code{} : last_error();
  }

 private:
  /// Meanwhile the scratch file stands by with the whole content.
  std::error_code overwrite(std::string_view bytes) {
    if (!names_reach_disk(target_.parent_path())) return last_error();
    std::error_code error;
    const std::uintmax_t old_size = fs::file_size(target_, error);
    if (error) return error;
    // The part that needs more room goes first, as it alone can be taken back.
    if (bytes.size() > old_size) error = write_and_close(open_file(target_, "ab"), bytes.substr(old_size), true);
    if (error) {
      std::error_code ignored;
      fs::resize_file(target_, old_size, ignored);
      return error;
    }
    fs::resize_file(target_, bytes.size(), error);
    if (error) return error;
    error = write_and_close(open_file(target_, "r+b"), bytes.substr(0, old_size), true);
    if (!error) return {};
    throw FileError{fmt::format("{}: writing it broke off: {}; its whole new content is in {}", target_.string(),
                                error.message(), std::exchange(scratch_, {}).string())};
  }

  fs::path target_;
  fs::path scratch_;
  /// Whether another file in the old one's place would part it from its other names, its owner or its attributes.
  bool overwrites_ = false;
};

}  // namespace

std::filesystem::path configuration_folder() {
  for (const auto& [variable, below] : {std::pair{"XDG_CONFIG_HOME", ""}, {"APPDATA", ""}, {"HOME", ".config"}}) {
    const char* value = std::getenv(variable);
    const std::filesystem::path folder{value != nullptr ? value : ""};
    if (folder.is_absolute()) return folder / below / "greville";
  }
  std::error_code ignored;
  return std::filesystem::temp_directory_path(ignored) / "greville";
}

std::string read_file(const fs::path& path) {
  const auto refuse = [&](const std::string& cause) {
    return FileError{fmt::format("{}: cannot read it: {}", path.string(), cause)};
  };
  const auto too_large = [&] {
    return refuse(fmt::format("it is larger than the limit of {} MiB", max_file_bytes >> 20U));
  };
  std::error_code unknown;
  if (fs::is_directory(path, unknown)) throw refuse("it is a folder");
  const std::uintmax_t size = fs::file_size(path, unknown);
  if (!unknown && size > max_file_bytes) throw too_large();

  errno = 0;
  std::ifstream file{path, std::ios::binary};
  if (!file) throw refuse(last_error().message());
  std::string bytes;
  bytes.reserve(unknown ? 0 : size);
  std::array<char, 1U << 16U> chunk{};
  while (file.read(chunk.data(), chunk.size()).gcount() > 0) {
    if (bytes.size() >= max_file_bytes) throw too_large();
    bytes.append(chunk.data(), file.gcount());
  }
  if (file.bad()) throw refuse(last_error().message());
  return bytes;
}

bool is_same_file(const fs::path& one, const fs::path& other) {
  std::error_code error;
  if (fs::exists(one, error) || fs::exists(other, error)) {
    return fs::is_regular_file(one, error) && fs::equivalent(one, other, error);
  }
  // What would be written, as neither is there yet.
  const auto resolved = [](const fs::path& path) {
    std::error_code failure;
    const fs::path target = behind_links(path, failure);
    return failure || path.empty() ? fs::path{} : fs::weakly_canonical(fs::absolute(target, failure), failure);
  };
  const fs::path target = resolved(one);
  return !target.empty() && target == resolved(other);
}

void write_files(std::span<const fs::path> paths, std::span<const std::string> contents) {
  for (const fs::path& path : paths.subspan(1)) {
    if (is_same_file(paths[0], path)) {
      throw FileError{fmt::format("{}: it is the same file as {}", path.string(), paths[0].string())};
    }
  }
  std::vector<Replacement> replacements(paths.size());
  for (std::size_t i = 0; i < paths.size(); ++i) check_written(paths[i], replacements[i].write(paths[i], contents[i]));
  for (std::size_t i = 0; i < paths.size(); ++i) check_written(paths[i], replacements[i].commit(contents[i]));
}

void write_file(const fs::path& path, std::string_view bytes) {
  Replacement replacement;
  check_written(path, replacement.write(path, bytes));
  check_written(path, replacement.commit(bytes));
}

TemporaryFile::TemporaryFile(std::string_view bytes) {
  std::error_code error;
  std::error_code ignored;
  std::random_device random;
  folder_ = fs::temp_directory_path(error) / fmt::format("greville-{:08x}{:08x}", random(), random());
  if (!error && !fs::create_directory(folder_, error) && !error) error = std::make_error_code(std::errc::file_exists);
  if (!error) {
    fs::permissions(folder_, fs::perms::owner_all, ignored);
    error = write_and_close(OpenFile{create_new(path())}, bytes);
    if (!error) return;
    fs::remove_all(folder_, ignored);
  }
  throw FileError{fmt::format("cannot write a temporary file ({}); set TMPDIR to a folder with room", error.message())};
}

TemporaryFile::~TemporaryFile() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

}  // namespace greville::io
