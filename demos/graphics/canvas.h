// Drawing a frame on its background, timed, in a window or without one.
#pragma once

#include <cstdint>
#include <vector>

#include "gl/functions.h"

namespace greville::app {

/// In framebuffer pixels, from the lower left.
struct Rectangle {
  glm::ivec2 corner;
  glm::ivec2 size;
};

struct GraphicsTimes {
  double upload_ms = 0;
  double draw_ms = 0;
};

class Canvas {
 public:
  Canvas(const gl::Functions& gl, Renderer::FunctionLoader loader) : gl_(gl), renderer_(loader) {}

  /// Fills the view's rectangle at `corner`. It must see every frame of its refiner, as a reused one is not uploaded.
  GraphicsTimes draw(const Scene& scene, const Frame& frame, const View& view, const Style& style, glm::ivec2 corner);

 private:
  const gl::Functions& gl_;
  Renderer renderer_;
  std::optional<Style> uploaded_style_;
};

/// Three bytes a pixel, with the top row first.
[[nodiscard]] std::vector<std::uint8_t> read_pixels(const gl::Functions& gl, const Rectangle& rectangle);

/// Throws `GraphicsError` if OpenGL has recorded one.
void check_errors(const gl::Functions& gl);

}  // namespace greville::app
