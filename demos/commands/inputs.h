// The files of a command as one scene or model.
#pragma once

#include <greville/io.h>

#include "commands/messages.h"
#include "commands/options.h"

namespace greville::app {

/// Warnings are printed as well as reported.
/// A long load shows a bar on the terminal.
[[nodiscard]] Scene load_all(std::span<const std::filesystem::path> files, LoadReport& report);
[[nodiscard]] Scene load_all(std::span<const std::filesystem::path> files);

/// When a file's objects are kept. Otherwise they give way to the model's own splines, which can be edited and studied.
/// Paint is always kept.
enum class Objects : std::uint8_t {
  never,
  /// Where parts are repeated or transparent.
  if_needed,
  /// Also where there are several parts.
  if_several,
  always,
};

/// Throws `WrongCall` for a name that no object has.
[[nodiscard]] Model load_contents(std::span<const std::filesystem::path> files, const Contents& contents,
                                  Objects objects, LoadReport& report, const LoadProgress& progress = {});
/// The visible splines as its own, with no objects. A model that has none is given back.
[[nodiscard]] Model without_objects(Model model);

/// A file as it was when it was loaded.
struct Source {
  std::filesystem::path path;
  /// Unknown for a pipe, and for a file that changed meanwhile.
  std::optional<std::string> bytes;
};

struct Opened {
  Model model;
  std::vector<Source> sources;

  [[nodiscard]] const Scene& scene() const { return model.own().scene; }
};

/// `load_contents`, for a model that may be saved again.
[[nodiscard]] Opened open_all(std::span<const std::filesystem::path> files, const Contents& contents, Objects objects,
                              LoadReport& report, const LoadProgress& progress = {});

}  // namespace greville::app
