#include "io/common/file_system.h"

#include <cerrno>
#include <map>
#include <optional>
#include <string>

#include <fcntl.h>
#include <sys/stat.h>
#ifdef _WIN32
#include <io.h>
#else
#include <unistd.h>
#endif
#ifdef __linux__
#include <sys/xattr.h>
#endif

namespace greville::io {
namespace {

#ifdef __linux__
/// Access control lists are among them. Nothing if one cannot be read.
std::optional<std::map<std::string, std::string>> extended_attributes(const char* path) {
  // Linux allows neither a value nor the list of names to be longer.
  constexpr std::size_t most_bytes = 65536;
  std::map<std::string, std::string> attributes;
  std::string names(most_bytes, '\0');
  std::string value(most_bytes, '\0');
  const ssize_t length = listxattr(path, names.data(), names.size());
  if (length < 0 && errno != ENOTSUP) return std::nullopt;
  for (ssize_t at = 0; at < length;) {
    const std::string name{&names[at]};
    const ssize_t size = getxattr(path, name.c_str(), value.data(), value.size());
    if (size < 0) return std::nullopt;
    attributes[name] = value.substr(0, size);
    at += std::ssize(name) + 1;
  }
  return attributes;
}

bool copy_extended_attributes(const char* from, const char* to) {
  const auto wanted = extended_attributes(from);
  const auto present = extended_attributes(to);
  if (!wanted || !present) return false;
  // A new file inherits its folder's default access list, which the old one need not have.
  for (const auto& [name, value] : *present) {
    if (!wanted->contains(name) && removexattr(to, name.c_str()) != 0) return false;
  }
  for (const auto& [name, value] : *wanted) {
    const bool has_it = present->contains(name) && present->at(name) == value;
    if (!has_it && setxattr(to, name.c_str(), value.data(), value.size(), 0) != 0) return false;
  }
  return true;
}
#endif

#ifndef _WIN32
bool is_synced(int descriptor) {
  return fsync(descriptor) == 0 || errno == EINVAL || errno == ENOTSUP;
}

bool copy_owner(const char* from, const char* to) {
  struct stat wanted {};
  struct stat present {};
  if (stat(from, &wanted) != 0 || stat(to, &present) != 0) return false;
  const bool has_it = wanted.st_uid == present.st_uid && wanted.st_gid == present.st_gid;
  return has_it || chown(to, wanted.st_uid, wanted.st_gid) == 0;
}
#endif

}  // namespace

#ifdef _WIN32
std::FILE* create_new(const std::filesystem::path& path) {
  // The old C runtime refuses the mode "x".
  const int descriptor = _wopen(path.c_str(), _O_WRONLY | _O_CREAT | _O_EXCL | _O_BINARY, _S_IREAD | _S_IWRITE);
  if (descriptor < 0) return nullptr;
  std::FILE* file = _fdopen(descriptor, "wb");
  if (file == nullptr) _close(descriptor);
  return file;
}

bool reaches_disk(std::FILE* file) {
  return _commit(_fileno(file)) == 0;
}

bool names_reach_disk(const std::filesystem::path& /*folder*/) {
  return true;
}
#else
std::FILE* create_new(const std::filesystem::path& path) {
  return std::fopen(path.c_str(), "wbx");
}

bool reaches_disk(std::FILE* file) {
  return is_synced(fileno(file));
}

bool names_reach_disk(const std::filesystem::path& folder) {
  const int descriptor = open(folder.empty() ? "." : folder.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC);
  if (descriptor < 0) return errno == EACCES;
  const bool synced = is_synced(descriptor);
  close(descriptor);
  return synced;
}
#endif

bool copy_attributes(const std::filesystem::path& from, const std::filesystem::path& to) {
#ifndef _WIN32
  if (!copy_owner(from.c_str(), to.c_str())) return false;
#endif
#ifdef __linux__
  if (!copy_extended_attributes(from.c_str(), to.c_str())) return false;
#endif
  std::error_code error;
  const std::filesystem::perms wanted = std::filesystem::status(from, error).permissions();
  if (!error && std::filesystem::status(to, error).permissions() != wanted) {
    std::filesystem::permissions(to, wanted, error);
  }
  return !error;
}

}  // namespace greville::io
