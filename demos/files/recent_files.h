// The files that were opened last, kept in the configuration folder as one path a line.
#pragma once

#include <greville/io.h>

namespace greville::app {

class RecentFiles {
 public:
  RecentFiles() { read(); }

  /// The latest first.
  [[nodiscard]] const std::vector<std::filesystem::path>& paths() const { return paths_; }
  /// Why the list could not be read or stored. Empty if it could.
  [[nodiscard]] const std::string& fault() const { return fault_; }
  void add(const std::filesystem::path& file);
  void clear();

 private:
  void read();
  void store();

  std::filesystem::path list_ = io::configuration_folder() / "recent-files.txt";
  std::vector<std::filesystem::path> paths_;
  std::string fault_;
};

}  // namespace greville::app
