// What the command line asks for.
#pragma once

#include <greville/renderer.h>

#include <array>
#include <filesystem>
#include <optional>
#include <string>
#include <vector>

#include "scenes/built_in.h"

namespace greville::app {

struct CameraOptions {
  glm::ivec2 size{1920, 1080};
  std::optional<std::array<double, 4>> window;
  std::optional<glm::dvec3> eye;
  std::optional<glm::dvec3> target;
  std::optional<glm::dvec3> up;
  std::optional<double> fov_degrees;
  bool shows_page = false;
  // Each frame.
  double spin_degrees = 0;
  double zoom = 1;

  [[nodiscard]] bool is_perspective() const { return eye || target || up || fov_degrees; }
  [[nodiscard]] bool is_given() const { return window || shows_page || is_perspective(); }
  [[nodiscard]] bool moves() const { return spin_degrees != 0 || zoom != 1; }
};

/// Which of the files' objects are wanted, and in what form.
struct Contents {
  /// Unset, it is the command's own choice.
  std::optional<bool> painted;
  std::string layout;
  /// Names, and whether to show them, in the order given.
  std::vector<std::pair<std::string, bool>> visibility;
};

struct Options {
  std::vector<std::filesystem::path> files;
  std::filesystem::path settings_file;
  std::string output;
  std::string stats;
  Contents contents;
  CameraOptions camera;
  Settings settings;
  Style style;
  std::optional<int> frames;
  std::optional<Color> background;
  bool has_clear_background = false;
  std::optional<double> within;
  bool tree = false;
  bool json = false;
  bool has_method = false;
  /// What is shown without a file.
  const BuiltIn* built_in = built_in_scenes.data();
  bool no_edges = false;
  std::string demo;
  std::optional<int> first_frame;

  /// Unasked, a scene with trimmed faces has its edges drawn, as in a CAD program.
  [[nodiscard]] bool shows_edges(const Model& model) const;
  /// Sets the background and the ink that this model is shown with.
  void choose_colors(const Model& model, Style& chosen) const;
};

/// Whether there are overlays, or a method for study. Only a model's own splines have them, drawn as thin lines.
[[nodiscard]] bool studies_splines(const Style& style, const Settings& settings);

/// With ink that shows on it.
void set_background(Style& style, Color background);

/// The view of frame 0, for an image of this size. Throws `WrongCall`.
[[nodiscard]] View first_view(const CameraOptions& camera, glm::ivec2 size, const Model& model);
/// Throws `WrongCall` once the zoom has left the range of a view.
[[nodiscard]] View view_of_frame(const CameraOptions& camera, const View& first, int frame);

/// The output's name with the frame's number in place of its `%04d`. Nothing if it has none.
[[nodiscard]] std::optional<std::string> numbered_output(const std::string& output, int frame);

}  // namespace greville::app
