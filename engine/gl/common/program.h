// A linked pair of shaders, and its uniforms.
#pragma once

#include <glm/ext/matrix_float3x3.hpp>
#include <glm/ext/matrix_float4x4.hpp>
#include <string>
#include <string_view>

#include "gl/common/functions.h"

namespace greville::gl {

class Program {
 public:
  /// Each source is preceded by the version, the `definitions` and shaders/depth.glsl. Throws `GraphicsError`.
  Program(const Functions& gl, std::string_view vertex, std::string_view fragment, std::string_view definitions = "");
  /// The output of a vertex shader that transform feedback records.
  struct Captured {
    const char* name;
  };
  Program(const Functions& gl, std::string_view vertex, Captured captured);
  Program(const Program&) = delete;
  Program& operator=(const Program&) = delete;
  ~Program() { gl_.DeleteProgram(name_); }

  void use() const { gl_.UseProgram(name_); }

  // For the program in use.
  void set(const char* name, int value) const { gl_.Uniform1i(place_of(name), value); }
  void set(const char* name, double value) const { gl_.Uniform1f(place_of(name), static_cast<float>(value)); }
  void set(const char* name, glm::vec2 value) const { gl_.Uniform2fv(place_of(name), 1, &value.x); }
  void set(const char* name, glm::vec3 value) const { gl_.Uniform3fv(place_of(name), 1, &value.x); }
  void set(const char* name, glm::vec4 value) const { gl_.Uniform4fv(place_of(name), 1, &value.x); }
  void set(const char* name, const glm::mat3& value) const { gl_.UniformMatrix3fv(place_of(name), 1, 0, &value[0].x); }
  void set(const char* name, const glm::mat4& value) const { gl_.UniformMatrix4fv(place_of(name), 1, 0, &value[0].x); }

 private:
  void link(const std::string& compiler_log) const;
  [[nodiscard]] GLint place_of(const char* name) const { return gl_.GetUniformLocation(name_, name); }

  const Functions& gl_;
  GLuint name_;
};

/// With channels from 0 to 1.
[[nodiscard]] inline glm::vec3 channels(Color color) {
  return glm::vec3{color.red, color.green, color.blue} / 255.0F;
}

}  // namespace greville::gl
