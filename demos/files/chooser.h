// Chooses a file in a Dear ImGui window: a folder's entries to click, and a field for a name or a whole path.
#pragma once

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

namespace greville::app {

/// The path itself if nothing is there, and otherwise one with a number.
[[nodiscard]] std::filesystem::path free_name(const std::filesystem::path& path);

class Chooser {
 public:
  /// In the path's folder, with its name in the field.
  void start(const std::filesystem::path& path);
  /// As a double click does. It takes effect in `show`, which may have keys still to take in.
  void submit() { is_submitted_ = true; }
  /// Says why the last choice will not do.
  void refuse(std::string cause) { cause_ = std::move(cause); }
  [[nodiscard]] std::filesystem::path name() const { return name_.data(); }
  void set_name(const std::filesystem::path& name);

  /// Lists the files with these endings, or on request all. Returns the absolute path of a file once one is chosen.
  [[nodiscard]] std::optional<std::filesystem::path> show(const std::vector<std::string>& endings);

 private:
  struct Entry {
    bool is_file = false;
    std::string name;
  };

  void enter(const std::filesystem::path& folder);
  void show_entries(const std::vector<std::string>& endings);

  std::filesystem::path folder_;
  /// Folders first.
  std::vector<Entry> entries_;
  std::array<char, 4096> name_{};
  /// A field that is being typed in keeps its own text, so a name from elsewhere needs a new one.
  int field_ = 0;
  std::string cause_;
  bool lists_all_ = false;
  bool is_submitted_ = false;
};

}  // namespace greville::app
