// An OpenGL context and framebuffer that show nowhere: through EGL, which needs no display, or else a hidden window.
// A hardware device goes before a software one.
#pragma once

#include "gl/common/functions.h"

namespace greville::offscreen {

/// What to tell a user who has no usable OpenGL.
inline constexpr const char* opengl_advice =
    "greville needs OpenGL 3.3; on Debian or Ubuntu, install libgl1-mesa-dri, libegl-mesa0 and libglx-mesa0";

/// Current, and bound, for as long as it lives. Throws `GraphicsError`.
class Offscreen {
 public:
  explicit Offscreen(glm::ivec2 size);

  [[nodiscard]] static Renderer::FunctionLoader loader();
  [[nodiscard]] const gl::Functions& gl() const { return gl_; }

 private:
  /// An EGLDisplay or a GLFWwindow. Ending it frees the context and all that was made in it.
  std::unique_ptr<void, void (*)(void*)> context_;
  gl::Functions gl_;
};

/// One line that names the renderer which an `Offscreen` gets, or says why there is none.
[[nodiscard]] std::string describe_opengl();

}  // namespace greville::offscreen
