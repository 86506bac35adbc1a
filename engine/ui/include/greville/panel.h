// The tuning panel, for any Dear ImGui program.
#pragma once

#include <greville/renderer.h>

#include <memory>

namespace greville {

/// What was measured of a frame after its refinement.
struct FrameFigures {
  double upload_ms = 0;
  double draw_ms = 0;
  /// From a `Gauge`.
  std::optional<double> true_error_px = std::nullopt;
  std::size_t upload_bytes = 0;
};

class Panel {
 public:
  Panel();
  Panel(Panel&& other) noexcept;
  Panel& operator=(Panel&& other) noexcept;
  ~Panel();

  /// Puts the controls and figures in the current Dear ImGui window. Call it before refining, and a change shows in
  /// the same frame. It keeps the margin and the details in step with what the style needs.
  void show(Settings& settings, Style& style, const Scene& scene, const View& view);

  /// Adds a frame to the figures and to the graph.
  void record(const Frame& frame, const FrameFigures& figures);

  /// Whether it is playing insertions or plotting, and so wants another frame without waiting for input.
  [[nodiscard]] bool is_busy() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Writes over the picture, behind all Dear ImGui windows: a paused frame's ratings and next knots, and axes if the
/// scene is all spline functions. The view fills the rectangle from `top_left` to `bottom_right`, in Dear ImGui's
/// units.
void annotate(const Scene& scene, const Frame& frame, const View& view, glm::vec2 top_left, glm::vec2 bottom_right);

/// Gives the current Dear ImGui context greville's font and palette, at this content scale.
/// `pixel_density` is the framebuffer's pixels for each of the window's. Rebuild the font texture afterwards.
void apply_theme(float scale = 1, float pixel_density = 1);

}  // namespace greville
