#include "files/watcher.h"

#include <utility>

namespace greville::app {
namespace {

using Stamps = std::vector<std::pair<std::filesystem::file_time_type, std::uintmax_t>>;

/// None while any is missing, as it is for a moment when some programs save.
Stamps stamps_of(const std::vector<std::filesystem::path>& files) {
  Stamps stamps;
  for (const std::filesystem::path& file : files) {
    std::error_code error;
    const std::uintmax_t size = std::filesystem::file_size(file, error);
    if (error) return {};
    stamps.emplace_back(std::filesystem::last_write_time(file, error), size);
  }
  return stamps;
}

}  // namespace

Watcher::Watcher(std::vector<std::filesystem::path> files, std::function<void()> wake) {
  Stamps first = stamps_of(files);
  watching_ = std::async(std::launch::async, [this, files = std::move(files), wake = std::move(wake),
                                              known = std::move(first), stop = stop_.get_future()]() mutable {
    for (Stamps before = known; stop.wait_for(std::chrono::milliseconds{300}) == std::future_status::timeout;) {
      const Stamps now = stamps_of(files);
      if (std::exchange(before, now) != now || now.empty() || now == known) continue;
      known = now;
      has_changed_ = true;
      wake();
    }
  });
}

}  // namespace greville::app
