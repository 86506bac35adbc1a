#include "gl/common/program.h"

#include <fmt/format.h>

#include <array>
#include <string>

#include "embedded/depth_glsl.h"

namespace greville::gl {
namespace {

/// Returns the compiler's log.
std::string attach(const Functions& gl, GLuint program, GLenum stage, std::string_view body,
                   std::string_view definitions) {
  const std::string source =
      fmt::format("#version 330 core\n{}\n{}\n#line 1\n{}", definitions, embedded::depth_glsl, body);
  const GLuint shader = gl.CreateShader(stage);
  const char* text = source.c_str();
  gl.ShaderSource(shader, 1, &text, nullptr);
  gl.CompileShader(shader);
  std::array<char, 1024> log{};
  gl.GetShaderInfoLog(shader, log.size(), nullptr, log.data());
  gl.AttachShader(program, shader);
  gl.DeleteShader(shader);
  return log.data();
}

}  // namespace

Program::Program(const Functions& gl, std::string_view vertex, std::string_view fragment, std::string_view definitions)
    : gl_(gl), name_(gl.CreateProgram()) {
  const std::string log = attach(gl, name_, GL_VERTEX_SHADER, vertex, definitions);
  link(log + attach(gl, name_, GL_FRAGMENT_SHADER, fragment, definitions));
}

Program::Program(const Functions& gl, std::string_view vertex, Captured captured) : gl_(gl), name_(gl.CreateProgram()) {
  gl.TransformFeedbackVaryings(name_, 1, &captured.name, GL_INTERLEAVED_ATTRIBS);
  link(attach(gl, name_, GL_VERTEX_SHADER, vertex, ""));
}

void Program::link(const std::string& compiler_log) const {
  gl_.LinkProgram(name_);
  GLint linked = 0;
  gl_.GetProgramiv(name_, GL_LINK_STATUS, &linked);
  if (linked != 0) return;
  std::array<char, 1024> log{};
  gl_.GetProgramInfoLog(name_, log.size(), nullptr, log.data());
  gl_.DeleteProgram(name_);
  throw GraphicsError{fmt::format("this OpenGL cannot build the shaders: {}{}", compiler_log, log.data())};
}

}  // namespace greville::gl
