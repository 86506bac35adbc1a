// The files of a command as one scene.
#pragma once

#include <greville/io.h>

#include "commands/messages.h"

namespace greville::app {

/// Warnings are printed as well as reported.
/// Without a `progress` of the caller's, a long load shows a bar on the terminal.
[[nodiscard]] Scene load_all(std::span<const std::filesystem::path> files, LoadReport& report,
                             const LoadProgress& progress = {});
[[nodiscard]] Scene load_all(std::span<const std::filesystem::path> files);

/// A file as it was when it was loaded.
struct Source {
  std::filesystem::path path;
  /// Unknown for a pipe, and for a file that changed meanwhile.
  std::optional<std::string> bytes;
};

struct Opened {
  Scene scene;
  std::vector<Source> sources;
};

/// `load_all`, for a scene that may be saved again.
[[nodiscard]] Opened open_all(std::span<const std::filesystem::path> files, LoadReport& report,
                              const LoadProgress& progress = {});

}  // namespace greville::app
