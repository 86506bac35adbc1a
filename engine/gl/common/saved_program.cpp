#include "gl/common/saved_program.h"

namespace greville::gl {
namespace {

bool has_status(const Functions& gl, GLuint program, GLenum status) {
  GLint value = 0;
  gl.GetProgramiv(program, status, &value);
  return value != 0;
}

}  // namespace

SavedProgram::SavedProgram(const Functions& gl) : gl_(gl) {
  resumes_feedback_ = gl.ARB_transform_feedback2 != 0 && integer(gl, GL_TRANSFORM_FEEDBACK_BUFFER_ACTIVE) != 0 &&
                      integer(gl, GL_TRANSFORM_FEEDBACK_BUFFER_PAUSED) == 0;
  if (resumes_feedback_) gl.PauseTransformFeedback();
  if (program_ == 0) return;
  const bool is_flagged = has_status(gl, program_, GL_DELETE_STATUS);
  if (!has_status(gl, program_, GL_LINK_STATUS) || (is_flagged && gl.ARB_separate_shader_objects == 0)) {
    program_ = 0;
  } else if (is_flagged) {
    gl.GenProgramPipelines(1, &holder_);
    gl.ActiveShaderProgram(holder_, program_);
  }
}

SavedProgram::~SavedProgram() {
  gl_.UseProgram(program_);
  if (holder_ != 0) gl_.DeleteProgramPipelines(1, &holder_);
  if (resumes_feedback_) gl_.ResumeTransformFeedback();
}

}  // namespace greville::gl
