// Notices, on a thread of its own, when files change on disk.
#pragma once

#include <atomic>
#include <filesystem>
#include <functional>
#include <future>
#include <vector>

namespace greville::app {

class Watcher {
 public:
  /// Its thread calls `wake` once a change has settled, so that a file is not read while it is being written.
  Watcher(std::vector<std::filesystem::path> files, std::function<void()> wake);
  Watcher(const Watcher&) = delete;
  Watcher& operator=(const Watcher&) = delete;
  ~Watcher() { stop_.set_value(); }

  /// True once for each change.
  [[nodiscard]] bool take_change() { return has_changed_.exchange(false); }

 private:
  std::atomic<bool> has_changed_ = false;
  std::promise<void> stop_;
  /// Last, so that its thread is joined before the members above go.
  std::future<void> watching_;
};

}  // namespace greville::app
