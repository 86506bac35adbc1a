// The viewer's files: which are open, choosing others, the recent ones, and noticing when one changes.
#pragma once

#include "files/chooser.h"
#include "files/importer.h"
#include "files/recent_files.h"
#include "files/watcher.h"

namespace greville::app {

class Desk {
 public:
  /// `wake` ends the window's sleep, from any thread.
  Desk(Importer& importer, std::function<void()> wake) : importer_(importer), wake_(std::move(wake)) {}

  /// None for a built-in scene or a demo.
  [[nodiscard]] const std::vector<std::filesystem::path>& files() const { return files_; }
  /// The scene is now that of these files, as they are on disk.
  void hold(std::vector<std::filesystem::path> files);
  /// True once for each time that another program has changed one.
  [[nodiscard]] bool take_change() { return watcher_ && watcher_->take_change(); }
  [[nodiscard]] RecentFiles& recent() { return recent_; }

  void ask_to_open();
  [[nodiscard]] bool is_asking() const { return is_asking_; }
  void confirm() { chooser_.submit(); }
  void cancel() { is_asking_ = false; }
  /// The dialog, which starts the import of what is chosen.
  void show();

 private:
  Importer& importer_;
  std::function<void()> wake_;
  std::vector<std::filesystem::path> files_;
  std::optional<Watcher> watcher_;
  RecentFiles recent_;
  Chooser chooser_;
  bool is_asking_ = false;
};

}  // namespace greville::app
