// The animated scenes. To add one, write a file here that makes a `Demo`, and list it in demo.cpp.
#pragma once

#include <greville/renderer.h>

#include <span>
#include <string>
#include <string_view>

namespace greville::app {

/// The step of a run without a window, and of a paused demo.
inline constexpr int frames_per_second = 60;

/// What it shows depends on the time alone, so that it can be scrubbed, and split over machines.
struct Demo {
  std::string_view name;
  /// One line.
  std::string_view summary;
  /// After this it starts again.
  double seconds = 0;
  /// Brings the refiner's scene to a time, from an empty scene or from any other time. Returns a caption, or "".
  std::string (*pose)(Refiner& refiner, double seconds) = nullptr;
  View (*camera)(glm::ivec2 size, double seconds) = nullptr;
  /// Makes its changes to the style.
  void (*dress)(Style& style) = nullptr;
  /// Makes its changes to the settings, where the user has chosen no method.
  void (*tune)(Settings& settings) = nullptr;
  /// Makes the settings of a second picture, beside the first.
  void (*beside)(Settings& settings) = nullptr;
  /// Above 0, it has a budget of its own, and the graphs of time and error beside it. The budget is this share of what
  /// its middle frame costs without one, so that it runs short on any machine.
  double budget_share = 0;

  [[nodiscard]] double time_of_frame(std::int64_t number) const;
  /// Measures its own budget, if it has one, for a picture of this size.
  [[nodiscard]] std::optional<Milliseconds> measure_budget(glm::ivec2 size, Settings settings) const;
  /// A line width that the user chose stays.
  [[nodiscard]] Style dressed(const Style& given) const;
};

/// As a caption and the panel both give it.
[[nodiscard]] std::string zoom_text(double zoom);

[[nodiscard]] std::span<const Demo> demos();
/// Throws `WrongCall`, with the names that there are.
[[nodiscard]] const Demo& demo_named(std::string_view name);

[[nodiscard]] Demo ribbons_demo();
[[nodiscard]] Demo ocean_demo();
[[nodiscard]] Demo dive_demo();
[[nodiscard]] Demo degree_demo();
[[nodiscard]] Demo budget_demo();
[[nodiscard]] Demo extend_demo();
[[nodiscard]] Demo skin_demo();
[[nodiscard]] Demo machine_demo();

}  // namespace greville::app
