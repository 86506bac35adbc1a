// Which files and folders the process asks the disk to keep.
#pragma once

#include <filesystem>
#include <functional>
#include <vector>

namespace greville::test {

/// In their order, by the names that they had then.
[[nodiscard]] std::vector<std::filesystem::path> synced_by(const std::function<void()>& work);

}  // namespace greville::test
