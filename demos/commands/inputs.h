// The files of a command as one scene.
#pragma once

#include <greville/io.h>

#include <iterator>

#include "commands/messages.h"
#include "scenes/showcase.h"

namespace greville::app {

/// With no file, the built-in scene. Warnings are printed as well as reported.
[[nodiscard]] inline Scene load_all(std::span<const std::filesystem::path> files, LoadReport& report) {
  if (files.empty()) return showcase();
  Scene scene;
  for (const std::filesystem::path& file : files) {
    Scene part = load(file, report);
    std::move(part.curves.begin(), part.curves.end(), std::back_inserter(scene.curves));
  }
  for (const std::string& warning : report.warnings) warn(warning);
  return scene;
}

[[nodiscard]] inline Scene load_all(std::span<const std::filesystem::path> files) {
  LoadReport report;
  return load_all(files, report);
}

}  // namespace greville::app
