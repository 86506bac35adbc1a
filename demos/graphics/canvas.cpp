#include "graphics/canvas.h"

#include <fmt/format.h>
#include <greville/io.h>

#include <algorithm>
#include <chrono>
#include <utility>

#include "commands/messages.h"

namespace greville::app {

Distances Canvas::measure(const Scene& scene, const Frame& frame, const View& view, double tolerance_px) {
  Distances distances = Gauge{scene}.measure(frame, view, std::min(tolerance_px / 50, 0.02));
  true_error_px_ = distances.worst_px;
  for (float& error : distances.segments_px) error /= static_cast<float>(tolerance_px);
  for (float& error : distances.triangles_px) error /= static_cast<float>(tolerance_px);
  return distances;
}

FrameFigures Canvas::draw(const Scene& scene, const Frame& frame, const View& view, const Style& style,
                          double tolerance_px, glm::ivec2 corner, Timing timing, Grid* grid) {
  const auto now = std::chrono::steady_clock::now;
  const bool stale = !frame.reused || uploaded_style_ != style;
  if (!style.errors) true_error_px_.reset();
  const Distances errors = stale && style.errors ? measure(scene, frame, view, tolerance_px) : Distances{};
  const auto start = now();
  if (stale) {
    uploaded_style_.reset();
    renderer_.upload(frame, style, scene, view, errors.segments_px, errors.triangles_px);
    uploaded_style_ = style;
  }
  const auto uploaded = now();

  const glm::vec3 background = glm::vec3{style.background.red, style.background.green, style.background.blue} / 255.0F;
  gl_.Viewport(corner.x, corner.y, view.size.x, view.size.y);
  gl_.Scissor(corner.x, corner.y, view.size.x, view.size.y);
  gl_.Enable(GL_SCISSOR_TEST);
  const glm::vec4 clear = is_clear_ ? glm::vec4{0} : glm::vec4{background, 1};
  gl_.ClearColor(clear.x, clear.y, clear.z, clear.w);
  gl_.Clear(GL_COLOR_BUFFER_BIT);
  gl_.Disable(GL_SCISSOR_TEST);
  if (grid != nullptr) grid->draw(view, style);
  renderer_.draw(view);
  if (timing == Timing::timed) gl_.Finish();
  if (const std::string before = std::exchange(note_, renderer_.note()); !note_.empty() && note_ != before) warn(note_);
  return {Milliseconds{uploaded - start}.count(), Milliseconds{now() - uploaded}.count(), true_error_px_,
          stale ? renderer_.uploaded_bytes() : 0};
}

std::vector<std::uint8_t> read_pixels(const gl::Functions& gl, const Rectangle& rectangle, bool with_alpha) {
  const std::ptrdiff_t row = std::ptrdiff_t{with_alpha ? 4 : 3} * rectangle.size.x;
  std::vector<std::uint8_t> rgb(row * rectangle.size.y);
  gl.PixelStorei(GL_PACK_ALIGNMENT, 1);
  gl.ReadPixels(rectangle.corner.x, rectangle.corner.y, rectangle.size.x, rectangle.size.y,
                with_alpha ? GL_RGBA : GL_RGB, GL_UNSIGNED_BYTE, rgb.data());
  for (int y = 0; y < rectangle.size.y / 2; ++y) {
    std::swap_ranges(rgb.begin() + y * row, rgb.begin() + (y + 1) * row, rgb.end() - (y + 1) * row);
  }
  // Blending has multiplied the colours by their opacity.
  for (std::size_t at = 0; with_alpha && at < rgb.size(); at += 4) {
    const int alpha = rgb[at + 3];
    for (std::size_t i = at; alpha > 0 && i < at + 3; ++i)
      rgb[i] = static_cast<std::uint8_t>(std::min((rgb[i] * 255 + alpha / 2) / alpha, 255));
  }
  return rgb;
}

void save_pixels(const gl::Functions& gl, const Rectangle& rectangle, const std::filesystem::path& path,
                 bool with_alpha) {
  try {
    save_png(path, rectangle.size, read_pixels(gl, rectangle, with_alpha));
  } catch (const std::bad_alloc&) {
    throw FileError{fmt::format("{}: there is not enough memory for an image of {}x{} pixels; try a smaller --size",
                                path.string(), rectangle.size.x, rectangle.size.y)};
  }
}

void check_errors(const gl::Functions& gl) {
  if (const GLenum error = gl.GetError(); error != GL_NO_ERROR) {
    throw GraphicsError{error == GL_OUT_OF_MEMORY ? "OpenGL is out of memory"
                                                  : fmt::format("OpenGL error {:#06x}", error)};
  }
}

}  // namespace greville::app
