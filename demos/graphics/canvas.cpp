#include "graphics/canvas.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <glm/ext/vector_float3.hpp>

namespace greville::app {

GraphicsTimes Canvas::draw(const Scene& scene, const Frame& frame, const View& view, const Style& style,
                           glm::ivec2 corner) {
  using Clock = std::chrono::steady_clock;
  using Milliseconds = std::chrono::duration<double, std::milli>;
  const Clock::time_point start = Clock::now();
  if (!frame.reused || uploaded_style_ != style) {
    uploaded_style_.reset();
    renderer_.upload(frame, style, scene, view);
    uploaded_style_ = style;
  }
  const Clock::time_point uploaded = Clock::now();

  const glm::vec3 background = glm::vec3{style.background.red, style.background.green, style.background.blue} / 255.0F;
  gl_.Viewport(corner.x, corner.y, view.size.x, view.size.y);
  gl_.Scissor(corner.x, corner.y, view.size.x, view.size.y);
  gl_.Enable(GL_SCISSOR_TEST);
  gl_.ClearColor(background.x, background.y, background.z, 1);
  gl_.Clear(GL_COLOR_BUFFER_BIT);
  gl_.Disable(GL_SCISSOR_TEST);
  renderer_.draw(view);
  // Without this, the time would be that of queueing the draw.
  gl_.Finish();
  return {Milliseconds{uploaded - start}.count(), Milliseconds{Clock::now() - uploaded}.count()};
}

std::vector<std::uint8_t> read_pixels(const gl::Functions& gl, const Rectangle& rectangle) {
  const std::ptrdiff_t row = std::ptrdiff_t{3} * rectangle.size.x;
  std::vector<std::uint8_t> rgb(row * rectangle.size.y);
  gl.PixelStorei(GL_PACK_ALIGNMENT, 1);
  gl.ReadPixels(rectangle.corner.x, rectangle.corner.y, rectangle.size.x, rectangle.size.y, GL_RGB, GL_UNSIGNED_BYTE,
                rgb.data());
  for (int y = 0; y < rectangle.size.y / 2; ++y) {
    std::swap_ranges(rgb.begin() + y * row, rgb.begin() + (y + 1) * row, rgb.end() - (y + 1) * row);
  }
  return rgb;
}

void check_errors(const gl::Functions& gl) {
  if (const GLenum error = gl.GetError(); error != GL_NO_ERROR) {
    throw GraphicsError{error == GL_OUT_OF_MEMORY ? "OpenGL is out of memory"
                                                  : fmt::format("OpenGL error {:#06x}", error)};
  }
}

}  // namespace greville::app
