// What saving needs of a file system, and the standard library does not offer.
#pragma once

#include <cstdio>
#include <filesystem>

namespace greville::io {

/// Open for writing. Null, with `errno` set, if it cannot be made or is there already.
[[nodiscard]] std::FILE* create_new(const std::filesystem::path& path);

/// Waits until what was flushed to the file is on the disk. A file system that cannot tell has not failed.
[[nodiscard]] bool reaches_disk(std::FILE* file);

/// The same for the names in a folder. One that may be written but not read cannot tell either.
[[nodiscard]] bool names_reach_disk(const std::filesystem::path& folder);

/// Gives `to` the owner, group, extended attributes and permissions of `from`. Returns whether it now has them all.
[[nodiscard]] bool copy_attributes(const std::filesystem::path& from, const std::filesystem::path& to);

}  // namespace greville::io
