// Puts back the parts of OpenGL's state that the renderer changes.
//
// Where state has an index, for a draw buffer or a viewport, only index 0 is touched: a call without one sets them all.
#pragma once

#include <array>
#include <glm/ext/vector_float4.hpp>
#include <glm/ext/vector_int4.hpp>
#include <vector>

#include "gl/common/saved_program.h"

namespace greville::gl {

/// Turns switches off, and puts them back when it goes.
class SavedSwitches {
 public:
  explicit SavedSwitches(const Functions& gl) : gl_(gl) {}
  SavedSwitches(const SavedSwitches&) = delete;
  SavedSwitches& operator=(const SavedSwitches&) = delete;
  ~SavedSwitches();

  void turn_off(std::initializer_list<GLenum> names);

 private:
  struct Switch {
    GLenum name;
    bool enabled;
  };

  const Functions& gl_;
  std::array<Switch, 32> switches_{};
  std::size_t count_ = 0;
};

/// The buffer on one target, whose binding is asked for by `binding`.
class SavedBuffer {
 public:
  SavedBuffer(const Functions& gl, GLenum target, GLenum binding)
      : gl_(gl), target_(target), buffer_(integer(gl, binding)) {}
  SavedBuffer(const SavedBuffer&) = delete;
  SavedBuffer& operator=(const SavedBuffer&) = delete;
  ~SavedBuffer() { gl_.BindBuffer(target_, buffer_); }

 private:
  const Functions& gl_;
  GLenum target_;
  GLint buffer_;
};

/// Meanwhile only draw buffer 0 is written: the shaders have no colour for the others.
class SavedDrawBuffers {
 public:
  explicit SavedDrawBuffers(const Functions& gl);
  SavedDrawBuffers(const SavedDrawBuffers&) = delete;
  SavedDrawBuffers& operator=(const SavedDrawBuffers&) = delete;
  ~SavedDrawBuffers();

 private:
  struct Mask {
    GLuint buffer;
    std::array<GLboolean, 4> channels;
  };

  const Functions& gl_;
  bool blends_ = gl_.IsEnabledi(GL_BLEND, 0) != 0;
  std::array<GLint, 4> factors_{};
  std::array<GLint, 2> equations_{};
  std::vector<Mask> masks_;
};

/// What any draw changes, or depends on. Meanwhile texture unit 0 is active, the viewport has whole pixels, and of the
/// host's state only what masks its picture still acts: the scissor, the stencil and the colour mask.
class SavedState {
 public:
  explicit SavedState(const Functions& gl);
  SavedState(const SavedState&) = delete;
  SavedState& operator=(const SavedState&) = delete;
  ~SavedState();

  /// Its corner and its size.
  [[nodiscard]] glm::ivec4 viewport() const;
  /// Whether the host's z runs from 0, and not from -1.
  [[nodiscard]] bool has_depth_from_zero() const { return clip_control_[1] == GL_ZERO_TO_ONE; }

 private:
  const Functions& gl_;
  SavedProgram program_{gl_};
  SavedSwitches switches_{gl_};
  SavedDrawBuffers draw_buffers_{gl_};
  SavedBuffer array_buffer_{gl_, GL_ARRAY_BUFFER, GL_ARRAY_BUFFER_BINDING};
  GLint vertex_array_ = integer(gl_, GL_VERTEX_ARRAY_BINDING);
  GLint active_texture_ = integer(gl_, GL_ACTIVE_TEXTURE);
  /// On unit 0.
  GLint buffer_texture_ = 0;
  // On unit 1.
  GLint multisample_texture_ = 0;
  GLint sampler_ = 0;
  glm::vec4 viewport_{0};
  /// Of front faces, and in a compatibility profile of back faces.
  std::array<GLint, 2> polygon_modes_{};
  std::array<GLint, 2> clip_control_{};
};

/// What drawing into a framebuffer of the renderer's own changes, or depends on. Meanwhile all of it is as OpenGL
/// starts, but for the framebuffer and the viewport. It lives within a `SavedState`.
class SavedTarget {
 public:
  explicit SavedTarget(const Functions& gl);
  SavedTarget(const SavedTarget&) = delete;
  SavedTarget& operator=(const SavedTarget&) = delete;
  ~SavedTarget();

 private:
  const Functions& gl_;
  SavedSwitches switches_{gl_};
  bool scissors_ = gl_.IsEnabled(GL_SCISSOR_TEST) != 0;
  GLint framebuffer_ = integer(gl_, GL_DRAW_FRAMEBUFFER_BINDING);
  GLint depth_function_ = integer(gl_, GL_DEPTH_FUNC);
  GLint depth_mask_ = integer(gl_, GL_DEPTH_WRITEMASK);
  GLint front_face_ = integer(gl_, GL_FRONT_FACE);
  glm::vec4 viewport_{0};
  std::array<GLboolean, 4> color_mask_{};
  std::array<GLdouble, 2> depth_range_{};
};

/// The two-dimensional textures and the samplers of units 1 and 2. It lives within a `SavedState`.
class SavedPlaneTextures {
 public:
  explicit SavedPlaneTextures(const Functions& gl);
  SavedPlaneTextures(const SavedPlaneTextures&) = delete;
  SavedPlaneTextures& operator=(const SavedPlaneTextures&) = delete;
  ~SavedPlaneTextures();

 private:
  const Functions& gl_;
  std::array<GLint, 2> textures_{};
  GLint sampler_ = 0;
};

/// Meanwhile the scissor is this corner and size. It lives within a `SavedTarget`.
class SavedScissor {
 public:
  SavedScissor(const Functions& gl, glm::ivec4 box);
  SavedScissor(const SavedScissor&) = delete;
  SavedScissor& operator=(const SavedScissor&) = delete;
  ~SavedScissor();

 private:
  const Functions& gl_;
  glm::ivec4 box_{0};
};

/// Meanwhile the stencil is tested and written, from clear. It lives within a `SavedTarget`.
class SavedStencil {
 public:
  explicit SavedStencil(const Functions& gl);
  SavedStencil(const SavedStencil&) = delete;
  SavedStencil& operator=(const SavedStencil&) = delete;
  ~SavedStencil();

 private:
  const Functions& gl_;
  /// For front and back faces: the function, reference and mask, the three operations, and the mask for writing.
  std::array<std::array<GLint, 7>, 2> faces_{};
};

/// Meanwhile the host's depth buffer is tested by the host's function, and written. It lives within a `SavedState`.
class SavedHostDepth {
 public:
  SavedHostDepth(const Functions& gl, bool from_zero);
  SavedHostDepth(const SavedHostDepth&) = delete;
  SavedHostDepth& operator=(const SavedHostDepth&) = delete;
  ~SavedHostDepth();

 private:
  const Functions& gl_;
  SavedSwitches switches_{gl_};
  GLint depth_mask_ = integer(gl_, GL_DEPTH_WRITEMASK);
  GLint front_face_ = integer(gl_, GL_FRONT_FACE);
};

/// Meanwhile draws are not rasterised, and transform feedback may be run. It lives within a `SavedState`.
class SavedFeedback {
 public:
  /// `own` is a transform feedback object, or 0 where OpenGL has none.
  SavedFeedback(const Functions& gl, GLuint own);
  SavedFeedback(const SavedFeedback&) = delete;
  SavedFeedback& operator=(const SavedFeedback&) = delete;
  ~SavedFeedback();

 private:
  const Functions& gl_;
  SavedBuffer buffer_{gl_, GL_TRANSFORM_FEEDBACK_BUFFER, GL_TRANSFORM_FEEDBACK_BUFFER_BINDING};
  std::optional<GLint> object_;
  /// Without an object: the name, start and size at index 0.
  std::array<GLint64, 3> range_{};
};

/// Its corner and its size.
void set_viewport(const Functions& gl, glm::vec4 viewport);

/// Blends colours that are multiplied by their alpha, with no depth test.
void begin_blending(const Functions& gl);

}  // namespace greville::gl
