// Puts back the parts of OpenGL's state that the renderer changes.
#pragma once

#include <array>

#include "gl/functions.h"

namespace greville::gl {

class SavedState {
 public:
  static constexpr unsigned texture_units = 2;

  explicit SavedState(const Functions& gl) : gl_(gl) {
    for (std::size_t i = 0; i < switches.size(); ++i) enabled_[i] = gl.IsEnabled(switches[i]);
    for (std::size_t i = 0; i < blend_names.size(); ++i) blend_[i] = integer(gl, blend_names[i]);
    for (unsigned unit = 0; unit < texture_units; ++unit) {
      gl.ActiveTexture(GL_TEXTURE0 + unit);
      textures_[unit] = integer(gl, GL_TEXTURE_BINDING_BUFFER);
    }
    gl.GetIntegerv(GL_POLYGON_MODE, polygon_mode_.data());
  }

  SavedState(const SavedState&) = delete;
  SavedState& operator=(const SavedState&) = delete;

  ~SavedState() {
    for (std::size_t i = 0; i < switches.size(); ++i) (enabled_[i] != 0 ? gl_.Enable : gl_.Disable)(switches[i]);
    gl_.BlendFuncSeparate(blend_[0], blend_[1], blend_[2], blend_[3]);
    gl_.BlendEquationSeparate(blend_[4], blend_[5]);
    for (unsigned unit = 0; unit < texture_units; ++unit) {
      gl_.ActiveTexture(GL_TEXTURE0 + unit);
      gl_.BindTexture(GL_TEXTURE_BUFFER, textures_[unit]);
    }
    gl_.PolygonMode(GL_FRONT_AND_BACK, polygon_mode_[0]);
    gl_.ActiveTexture(active_texture_);
    gl_.BindBuffer(GL_ARRAY_BUFFER, array_buffer_);
    gl_.BindVertexArray(vertex_array_);
    gl_.UseProgram(program_);
  }

 private:
  static constexpr std::array<GLenum, 3> switches{GL_BLEND, GL_CULL_FACE, GL_DEPTH_TEST};
  static constexpr std::array<GLenum, 6> blend_names{GL_BLEND_SRC_RGB,      GL_BLEND_DST_RGB,
                                                     GL_BLEND_SRC_ALPHA,    GL_BLEND_DST_ALPHA,
                                                     GL_BLEND_EQUATION_RGB, GL_BLEND_EQUATION_ALPHA};

  const Functions& gl_;
  GLint program_ = integer(gl_, GL_CURRENT_PROGRAM);
  GLint vertex_array_ = integer(gl_, GL_VERTEX_ARRAY_BINDING);
  GLint array_buffer_ = integer(gl_, GL_ARRAY_BUFFER_BINDING);
  GLint active_texture_ = integer(gl_, GL_ACTIVE_TEXTURE);
  std::array<GLboolean, switches.size()> enabled_{};
  std::array<GLint, blend_names.size()> blend_{};
  std::array<GLint, texture_units> textures_{};
  std::array<GLint, 2> polygon_mode_{};
};

}  // namespace greville::gl
