// OpenGL's functions, in a table of our own: nothing is global, and the host's loader is left alone.
#pragma once

#include <glad/gl.h>
#include <greville/renderer.h>

namespace greville::gl {

using Functions = GrevilleGLContext;

/// Throws `GraphicsError` unless a context of OpenGL 3.3 or later is current.
[[nodiscard]] inline Functions load_functions(Renderer::FunctionLoader loader) {
  Functions gl{};
  const int version = loader != nullptr ? grevilleLoadGLContext(&gl, loader) : grevilleLoaderLoadGLContext(&gl);
  if (version == 0 || gl.VERSION_3_3 == 0) throw GraphicsError{"no context of OpenGL 3.3 or later is current"};
  return gl;
}

[[nodiscard]] inline GLint integer(const Functions& gl, GLenum name) {
  GLint value = 0;
  gl.GetIntegerv(name, &value);
  return value;
}

}  // namespace greville::gl
