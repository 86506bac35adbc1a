// Puts back the host's program, and the transform feedback that it was running.
#pragma once

#include "gl/common/functions.h"

namespace greville::gl {

/// Meanwhile any other program may be used. A program that OpenGL gives no way to make current again leaves none
/// current: one whose last link failed, or before OpenGL 4.1 one that is flagged for deletion.
class SavedProgram {
 public:
  explicit SavedProgram(const Functions& gl);
  SavedProgram(const SavedProgram&) = delete;
  SavedProgram& operator=(const SavedProgram&) = delete;
  ~SavedProgram();

 private:
  const Functions& gl_;
  GLint program_ = integer(gl_, GL_CURRENT_PROGRAM);
  /// A pipeline that holds a program which is flagged for deletion, and would go as soon as it is not current.
  GLuint holder_ = 0;
  bool resumes_feedback_ = false;
};

}  // namespace greville::gl
