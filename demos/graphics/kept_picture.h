// A copy of a part of the current framebuffer, which is far cheaper to put back than to draw again.
#pragma once

#include "graphics/canvas.h"

namespace greville::app {

class KeptPicture {
 public:
  /// Copies the area.
  KeptPicture(const gl::Functions& gl, const Rectangle& area);
  KeptPicture(const KeptPicture&) = delete;
  KeptPicture& operator=(const KeptPicture&) = delete;
  ~KeptPicture();

  /// Whether there was memory for the copy.
  [[nodiscard]] bool is_whole() const { return is_whole_; }
  /// With its lower left corner here.
  void put_back(glm::ivec2 corner) const;

 private:
  const gl::Functions& gl_;
  glm::ivec2 size_;
  GLuint pixels_ = 0;
  GLuint framebuffer_ = 0;
  bool is_whole_ = false;
};

}  // namespace greville::app
