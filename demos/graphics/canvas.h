// Drawing a frame on its background, timed, in a window or without one.
#pragma once

#include <greville/measure.h>
#include <greville/panel.h>

#include <cstdint>
#include <filesystem>
#include <vector>

#include "graphics/grid.h"
#include "graphics/opengl.h"

namespace greville::app {

/// To time a draw is to wait for OpenGL to finish it. Untimed, `draw_ms` is only that of queueing it.
enum class Timing : std::uint8_t { untimed, timed };

/// In framebuffer pixels, from the lower left.
struct Rectangle {
  glm::ivec2 corner;
  glm::ivec2 size;
};

class Canvas {
 public:
  Canvas(const gl::Functions& gl, Renderer::FunctionLoader loader, bool is_clear = false)
      : gl_(gl), renderer_(loader), is_clear_(is_clear) {}

  /// Fills the view's rectangle at `corner`. It must see every frame of its refiner, as a reused one is not uploaded.
  FrameFigures draw(const Scene& scene, const Frame& frame, const View& view, const Style& style, double tolerance_px,
                    glm::ivec2 corner, Timing timing, Grid* grid = nullptr);
  /// As `Renderer::note`. Each new one has also gone to standard error.
  [[nodiscard]] const std::string& note() const { return note_; }

 private:
  /// As shares of the tolerance.
  [[nodiscard]] Distances measure(const Scene& scene, const Frame& frame, const View& view, double tolerance_px);

  const gl::Functions& gl_;
  Renderer renderer_;
  /// Whether the background is left transparent.
  bool is_clear_;
  std::optional<Style> uploaded_style_;
  std::optional<double> true_error_px_;
  std::string note_;
};

/// Three bytes a pixel, or four as a PNG has them, with the top row first.
[[nodiscard]] std::vector<std::uint8_t> read_pixels(const gl::Functions& gl, const Rectangle& rectangle,
                                                    bool with_alpha = false);

/// As a PNG. Throws `FileError`, also for lack of memory.
void save_pixels(const gl::Functions& gl, const Rectangle& rectangle, const std::filesystem::path& path,
                 bool with_alpha = false);

/// Throws `GraphicsError` if OpenGL has recorded one.
void check_errors(const gl::Functions& gl);

}  // namespace greville::app
