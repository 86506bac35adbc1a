// What the viewer says about its scene, and about the last thing that it saved or failed to do.
#pragma once

#include <greville/io.h>

#include <functional>
#include <string>

#include "graphics/lettering.h"

namespace greville::app {

/// The first of STEM-1.ENDING, STEM-2.ENDING, ... that does not exist.
[[nodiscard]] std::filesystem::path unused_path(std::string_view ending,
                                                const std::filesystem::path& stem = "greville");

class Notice {
 public:
  void describe(std::string_view name, std::string_view caption);
  void describe(std::span<const std::filesystem::path> files, const Model& model, const LoadReport& report);
  void rename(std::string name) { name_ = std::move(name); }
  [[nodiscard]] const std::string& scene_name() const { return name_; }

  /// An empty one takes the last away.
  void tell(std::string_view message);
  /// A failure becomes the notice, and the viewer goes on as it was. Returns whether the work was done.
  bool attempt(const std::function<void()>& work);

  /// In the current Dear ImGui window.
  void show_scene() const;
  /// Over the foot of the picture, until it is closed.
  void show_message(const Corners& picture);

 private:
  std::string name_;
  std::string caption_;
  std::string warning_;
  std::string message_;
  bool failed_ = false;
};

}  // namespace greville::app
