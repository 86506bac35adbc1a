#include "files/recent_files.h"

#include <sstream>

namespace greville::app {
namespace {

constexpr std::size_t most_recent_files = 10;

}  // namespace

void RecentFiles::read() {
  if (std::error_code ignored; !std::filesystem::exists(list_, ignored)) return;
  try {
    std::istringstream lines{io::read_file(list_)};
    paths_.clear();
    for (std::string line; paths_.size() < most_recent_files && std::getline(lines, line);) {
      if (!line.empty()) paths_.emplace_back(line);
    }
  } catch (const FileError& error) {
    fault_ = error.what();
  }
}

void RecentFiles::add(const std::filesystem::path& file) {
  std::error_code ignored;
  // A pipe cannot be opened again.
  if (!std::filesystem::is_regular_file(file, ignored) || file.string().find('\n') != std::string::npos) return;
  // Another window may have added its own.
  read();
  const std::filesystem::path path = std::filesystem::absolute(file, ignored).lexically_normal();
  std::erase(paths_, path);
  paths_.insert(paths_.begin(), path);
  if (paths_.size() > most_recent_files) paths_.pop_back();
  store();
}

void RecentFiles::clear() {
  paths_.clear();
  store();
}

void RecentFiles::store() {
  std::string lines;
  for (const std::filesystem::path& path : paths_) lines += path.string() + '\n';
  try {
    // If this fails, so does the writing, with a better message.
    std::error_code ignored;
    std::filesystem::create_directories(list_.parent_path(), ignored);
    io::write_file(list_, lines);
    fault_.clear();
  } catch (const FileError& error) {
    fault_ = error.what();
  }
}

}  // namespace greville::app
