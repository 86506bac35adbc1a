// Saving and loading the settings, and copying them as a command line.
#pragma once

#include <greville/refiner.h>

#include <array>
#include <string>

namespace greville::ui {

class SettingsStore {
 public:
  /// Starts with a file in the user's configuration folder.
  SettingsStore();

  void show(Settings& settings);

 private:
  std::array<char, 4096> path_{};
  std::string outcome_;
  bool failed_ = false;
};

}  // namespace greville::ui
