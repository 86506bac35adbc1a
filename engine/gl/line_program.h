// The shaders that draw polylines and dots out of a buffer.
#pragma once

#include <array>

#include "gl/functions.h"

namespace greville::gl {

/// One draw call.
struct Layer {
  /// A range of the buffer's vertices.
  std::size_t first = 0;
  std::size_t count = 0;
  double width_px = 1;
  bool dots = false;
  /// Replaces the vertices' own colours.
  std::optional<Color> tint = std::nullopt;
};

/// Where the vertices are: first all their positions, two floats each, then all their colours, four bytes each.
struct VertexData {
  GLuint buffer = 0;
  std::size_t offset = 0;
  std::size_t count = 0;
};

class LineProgram {
 public:
  explicit LineProgram(const Functions& gl);
  LineProgram(const LineProgram&) = delete;
  LineProgram& operator=(const LineProgram&) = delete;
  ~LineProgram();

  /// Changes what `SavedState` saves.
  void draw(const VertexData& data, std::span<const Layer> layers, glm::ivec2 view_size) const;

 private:
  const Functions& gl_;
  GLuint program_;
  GLuint vertex_array_ = 0;
  /// Two readings of one buffer: as positions and as colours.
  std::array<GLuint, 2> textures_{};
};

}  // namespace greville::gl
