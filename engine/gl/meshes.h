// A frame's meshes in OpenGL's buffers, and the one call that draws them all.
#pragma once

#include <array>

#include "gl/depth_scale.h"
#include "gl/store.h"

namespace greville::gl {

/// Its calls change what `SavedState` saves.
class MeshBuffers {
 public:
  MeshBuffers(const Functions& gl, Streaming wanted);
  MeshBuffers(const MeshBuffers&) = delete;
  MeshBuffers& operator=(const MeshBuffers&) = delete;
  ~MeshBuffers() { gl_.DeleteVertexArrays(1, &vertex_array_); }

  /// With `errors`, one for each triangle, those give the colours.
  void upload(const Frame& frame, const Style& style, std::span<const float> errors);
  /// No revision that was uploaded will come again.
  void forget();

  /// Holds the positions of all that the buffer keeps.
  [[nodiscard]] const Box& box() const { return box_; }
  [[nodiscard]] std::size_t written_bytes() const { return vertices_.written_bytes() + triangles_.written_bytes(); }

  /// With the style of the upload.
  void draw(const View& view, const glm::dmat4& to_screen, const DepthScale& depth, const Style& style);

 private:
  const Functions& gl_;
  /// Each is built when it is first needed: plain or with stripes, and with either depth buffer.
  std::array<std::optional<Program>, 4> programs_;
  GLuint vertex_array_ = 0;
  Store vertices_;
  Store triangles_;
  std::vector<Store::Entry> pieces_;
  Box box_;
  /// Whether each triangle has vertices of its own, for its colour or its sides.
  bool faceted_ = false;
  // For each mesh.
  std::vector<GLint> first_vertices_;
  std::vector<GLsizei> corner_counts_;
  std::vector<const void*> first_indices_;
};

/// The colour that a mesh is lit in.
[[nodiscard]] Color color_of(const Mesh& mesh, const Style& style);

}  // namespace greville::gl
