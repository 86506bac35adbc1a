// A frame's painting in OpenGL's buffers, and the calls that draw it: one for each batch, and more for its layers.
#pragma once

#include "gl/common/image_map.h"
#include "gl/common/program.h"
#include "gl/common/store.h"
#include "refine/paint/tiles.h"

namespace greville::gl {

/// Its calls change what `SavedState` saves.
class PaintBuffers {
 public:
  PaintBuffers(const Functions& gl, Streaming wanted);
  PaintBuffers(const PaintBuffers&) = delete;
  PaintBuffers& operator=(const PaintBuffers&) = delete;
  ~PaintBuffers();

  /// Throws `GraphicsError` for more than a buffer texture holds.
  void upload(const Painting& painting);
  void draw(const ImageMap& map, glm::ivec4 viewport, const Style& style);
  [[nodiscard]] std::size_t written_bytes() const { return store_.written_bytes(); }

 private:
  struct Layer {
    GLuint texture = 0;
    GLuint framebuffer = 0;
  };

  /// Returns the index of the command after the last that it ran. `depth` layers are open.
  std::size_t draw_layer(std::size_t first, std::size_t depth, const ImageMap& map);
  void paint(const paint::Command& command);
  void blend(const paint::Command& command, std::size_t depth, glm::vec2 origin, const ImageMap& map);
  void bind_layer(std::size_t depth);
  void free_layers();

  const Functions& gl_;
  Program tiles_;
  std::optional<Program> layers_program_;
  GLuint vertex_array_ = 0;
  GLuint texture_ = 0;
  Store store_;
  /// For each batch: its tiles, its edges and its brushes.
  std::vector<Store::Entry> pieces_;
  std::vector<paint::Command> commands_;
  std::vector<Layer> layers_;
  glm::ivec2 layer_size_{0};
};

}  // namespace greville::gl
