#include "graphics/canvas.h"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <glm/ext/vector_float3.hpp>

namespace greville::app {

std::vector<float> Canvas::measure(const Scene& scene, const Frame& frame, const View& view, double tolerance_px) {
  if (!gauge_) gauge_.emplace(scene);
  Distances distances = gauge_->measure(frame, view, std::min(tolerance_px / 50, 0.02));
  true_error_px_ = distances.worst_px;
  for (float& error : distances.segments_px) error /= static_cast<float>(tolerance_px);
  return std::move(distances.segments_px);
}

FrameFigures Canvas::draw(const Scene& scene, const Frame& frame, const View& view, const Style& style,
                          double tolerance_px, glm::ivec2 corner) {
  using Clock = std::chrono::steady_clock;
  using Milliseconds = std::chrono::duration<double, std::milli>;
  const bool stale = !frame.reused || uploaded_style_ != style;
  if (!style.errors) true_error_px_.reset();
  const std::vector<float> errors =
      stale && style.errors ? measure(scene, frame, view, tolerance_px) : std::vector<float>{};
  const Clock::time_point start = Clock::now();
  if (stale) {
    uploaded_style_.reset();
    renderer_.upload(frame, style, scene, view, errors);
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
  return {Milliseconds{uploaded - start}.count(), Milliseconds{Clock::now() - uploaded}.count(), true_error_px_};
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
