#include "gl/line_program.h"

#include <fmt/core.h>

#include <string>
#include <string_view>

#include "embedded/line_frag.h"
#include "embedded/line_vert.h"

namespace greville::gl {
namespace {

/// Returns the compiler's log.
std::string attach(const Functions& gl, GLuint program, GLenum stage, std::string_view source) {
  const GLuint shader = gl.CreateShader(stage);
  const char* text = source.data();
  const auto length = static_cast<GLint>(source.size());
  gl.ShaderSource(shader, 1, &text, &length);
  gl.CompileShader(shader);
  std::array<char, 1024> log{};
  gl.GetShaderInfoLog(shader, log.size(), nullptr, log.data());
  gl.AttachShader(program, shader);
  gl.DeleteShader(shader);
  return log.data();
}

GLuint link(const Functions& gl) {
  const GLuint program = gl.CreateProgram();
  std::string compiler_log = attach(gl, program, GL_VERTEX_SHADER, embedded::line_vert);
  compiler_log += attach(gl, program, GL_FRAGMENT_SHADER, embedded::line_frag);
  gl.LinkProgram(program);
  GLint linked = 0;
  gl.GetProgramiv(program, GL_LINK_STATUS, &linked);
  if (linked != 0) return program;
  std::array<char, 1024> log{};
  gl.GetProgramInfoLog(program, log.size(), nullptr, log.data());
  gl.DeleteProgram(program);
  throw GraphicsError{fmt::format("this OpenGL cannot build the line shaders: {}{}", compiler_log, log.data())};
}

}  // namespace

LineProgram::LineProgram(const Functions& gl) : gl_(gl), program_(link(gl)) {
  gl.GenVertexArrays(1, &vertex_array_);
  gl.GenTextures(2, textures_.data());
}

LineProgram::~LineProgram() {
  gl_.DeleteTextures(2, textures_.data());
  gl_.DeleteVertexArrays(1, &vertex_array_);
  gl_.DeleteProgram(program_);
}

void LineProgram::draw(const VertexData& data, std::span<const Layer> layers, glm::ivec2 view_size) const {
  gl_.UseProgram(program_);
  gl_.BindVertexArray(vertex_array_);
  gl_.Disable(GL_CULL_FACE);
  gl_.Disable(GL_DEPTH_TEST);
  gl_.PolygonMode(GL_FRONT_AND_BACK, GL_FILL);
  gl_.Enable(GL_BLEND);
  gl_.BlendEquation(GL_FUNC_ADD);
  gl_.BlendFunc(GL_ONE, GL_ONE_MINUS_SRC_ALPHA);

  const auto uniform = [&](const char* name) { return gl_.GetUniformLocation(program_, name); };
  const auto bind = [&](int unit, const char* name, GLenum format) {
    gl_.ActiveTexture(GL_TEXTURE0 + unit);
    gl_.BindTexture(GL_TEXTURE_BUFFER, textures_[unit]);
    gl_.TexBuffer(GL_TEXTURE_BUFFER, format, data.buffer);
    gl_.Uniform1i(uniform(name), unit);
  };
  bind(0, "positions", GL_RG32F);
  bind(1, "colors", GL_RGBA8);
  std::array<float, 4> viewport{};
  gl_.GetFloatv(GL_VIEWPORT, viewport.data());
  gl_.Uniform4fv(uniform("viewport"), 1, viewport.data());
  const glm::vec2 scale = glm::vec2{viewport[2], viewport[3]} / glm::vec2{view_size};
  gl_.Uniform2f(uniform("scale"), scale.x, scale.y);

  for (const Layer& layer : layers) {
    gl_.Uniform1i(uniform("first_position"), static_cast<GLint>(data.offset / sizeof(glm::vec2) + layer.first));
    gl_.Uniform1i(uniform("first_color"),
                  static_cast<GLint>((data.offset + data.count * sizeof(glm::vec2)) / 4 + layer.first));
    gl_.Uniform1f(uniform("radius"), static_cast<float>(layer.width_px / 2));
    gl_.Uniform1i(uniform("dots"), layer.dots ? 1 : 0);
    const Color tint = layer.tint.value_or(Color{});
    const auto unit = [](std::uint8_t channel) { return static_cast<float>(channel) / 255; };
    gl_.Uniform4f(uniform("tint"), unit(tint.red), unit(tint.green), unit(tint.blue), layer.tint ? 1.0F : 0.0F);
    gl_.DrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(6 * layer.count));
  }
}

}  // namespace greville::gl
