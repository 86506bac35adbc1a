#include "files/recovery.h"

#include <fmt/format.h>

#include <cstdlib>

#include "viewer/notice.h"

namespace greville::app {

std::string save_for_recovery(const Scene& scene) {
  std::error_code ignored;
  const char* home = std::getenv("HOME");
  std::string cause;
  for (const std::filesystem::path& folder :
       {std::filesystem::path{}, std::filesystem::path{home != nullptr ? home : ""},
        std::filesystem::temp_directory_path(ignored)}) {
    try {
      const std::vector<std::filesystem::path> files =
          save_json(unused_path(".json", folder / "greville-recovered"), scene);
      return fmt::format("the unsaved edits are in {}{}", files.front().string(),
                         files.size() > 1 ? " and " + files.back().string() : "");
    } catch (const std::exception& error) {
      cause = error.what();
    }
  }
  return "the edits could not be saved: " + cause;
}

}  // namespace greville::app
