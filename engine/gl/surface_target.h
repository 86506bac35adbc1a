// The multisampled framebuffer that surfaces are drawn in, before they are blended over the host's picture.
#pragma once

#include <functional>

#include "gl/common/program.h"

namespace greville::gl {

/// Its calls change what `SavedState` saves.
class SurfaceTarget {
 public:
  /// A larger viewport is drawn in tiles, which bounds the memory.
  static constexpr int max_side = 4096;

  SurfaceTarget(const Functions& gl, bool has_stencil);
  SurfaceTarget(const SurfaceTarget&) = delete;
  SurfaceTarget& operator=(const SurfaceTarget&) = delete;
  ~SurfaceTarget();

  /// Makes room for a viewport of this size, and returns the size of the tiles in which to draw it. Short of memory it
  /// takes fewer samples, and then smaller tiles. Throws `GraphicsError` if nothing fits.
  [[nodiscard]] glm::ivec2 fit(glm::ivec2 viewport_size);

  /// Has `draw` fill a tile of the viewport, both as corner and size, and blends that into the current framebuffer.
  /// The tile's depths are then bound to texture unit 1.
  void paint(glm::ivec4 viewport, glm::ivec4 tile, const std::function<void()>& draw);

  /// Where in a pixel its first sample lies.
  [[nodiscard]] glm::vec2 sample_position() const { return sample_position_; }
  [[nodiscard]] bool has_stencil() const { return has_stencil_; }
  [[nodiscard]] int samples() const { return samples_; }
  [[nodiscard]] int most_samples() const { return most_samples_; }

 private:
  /// Returns whether there was room.
  [[nodiscard]] bool allocate(glm::ivec2 size, int samples);

  const Functions& gl_;
  bool has_stencil_;
  int most_samples_;
  int longest_side_;
  int samples_ = 0;
  std::optional<Program> resolve_;
  GLuint vertex_array_ = 0;
  GLuint framebuffer_ = 0;
  GLuint colors_ = 0;
  GLuint depths_ = 0;
  glm::ivec2 size_{0};
  /// The size that was last fitted.
  glm::ivec2 wanted_{0};
  glm::vec2 sample_position_{0.5};
};

}  // namespace greville::gl
