// The tuning panel, for any Dear ImGui program.
#pragma once

#include <greville/renderer.h>

#include <memory>

namespace greville {

/// What one frame cost.
struct FrameTimes {
  double refine_ms = 0;
  double upload_ms = 0;
  double draw_ms = 0;
};

class Panel {
 public:
  Panel();
  Panel(Panel&& other) noexcept;
  Panel& operator=(Panel&& other) noexcept;
  ~Panel();

  /// Adds a frame to the figures and to the graph.
  void record(const Frame& frame, const FrameTimes& times);

  /// Puts the controls and figures in the current Dear ImGui window. Call it before refining, and a change shows in
  /// the same frame. It keeps the margin and the details in step with what the style needs.
  void show(Settings& settings, Style& style, const View& view);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Gives the current Dear ImGui context greville's font and palette, at this content scale.
/// `pixel_density` is the framebuffer's pixels for each of the window's. Rebuild the font texture afterwards.
void apply_theme(float scale = 1, float pixel_density = 1);

}  // namespace greville
