// A frame's meshes in OpenGL's buffers, and the calls that draw them: one for its own, one for each close-up, and one
// for all the instances of each shared level.
#pragma once

#include <array>

#include "gl/common/store.h"
#include "gl/depth_scale.h"

namespace greville::gl {

/// Its calls change what `SavedState` saves.
class MeshBuffers {
 public:
  MeshBuffers(const Functions& gl, Streaming wanted);
  MeshBuffers(const MeshBuffers&) = delete;
  MeshBuffers& operator=(const MeshBuffers&) = delete;
  ~MeshBuffers() { gl_.DeleteVertexArrays(2, vertex_arrays_.data()); }

  /// With `errors`, one for each of the frame's own triangles, those give the colours.
  void upload(const Frame& frame, const Style& style, std::span<const float> errors);
  /// No revision that was uploaded will come again.
  void forget();

  /// Of all that was uploaded. `to_screen` is for the frame's own meshes.
  [[nodiscard]] Interval depths(const glm::dmat4& to_screen) const;
  [[nodiscard]] std::size_t written_bytes() const {
    return vertices_.written_bytes() + triangles_.written_bytes() + placements_.written_bytes();
  }

  /// With the style of the upload. Caps need a stencil that is clear.
  void draw(const View& view, const DepthScale& depth, const Style& style, bool with_caps);

 private:
  /// Meshes that one call draws.
  struct Call {
    const Frame* frame = nullptr;
    /// A range of the pieces. A shared level is one piece.
    std::size_t first_piece = 0;
    std::size_t piece_count = 0;
    /// A range of `copies_`.
    std::size_t first_copy = 0;
    std::size_t copy_count = 0;
    bool is_shared = false;
    bool is_solid = false;
    bool has_opaque = false;
    bool has_clear = false;
    glm::dmat4 mesh_to_model{1};
    Color color;
  };

  void list_calls(const Frame& frame, const Style& style);
  void upload_vertices(const Style& style, std::span<const float> errors);
  void upload_placements(const View& view);
  /// Draws some of a call's copies. `pass` is 1 for what is opaque, -1 for what is not, and 0 for all.
  void draw(const Call& call, std::size_t first_copy, std::size_t count, int pass, const View& view,
            const DepthScale& depth, const Style& style);
  void draw_caps(const View& view, const DepthScale& depth, const Style& style);
  void draw_clear(const View& view, const DepthScale& depth, const Style& style);
  void clip_to(unsigned sections) const;

  const Functions& gl_;
  /// Each is built when it is first needed: instanced or not, plain or with stripes, and with either depth buffer.
  std::array<std::optional<Program>, 8> programs_;
  std::optional<Program> caps_;
  /// Plain, and instanced.
  std::array<GLuint, 2> vertex_arrays_{};
  Store vertices_;
  Store triangles_;
  Store placements_;
  std::vector<Store::Entry> pieces_;
  std::vector<Call> calls_;
  /// In the order of their calls. The frame's own meshes have one too.
  std::vector<Instance> copies_;
  std::size_t first_placement_ = 0;
  /// Holds the positions of all that the buffer keeps of the frame's own meshes.
  Box box_;
  Interval copy_depths_;
  /// Whether each triangle has vertices of its own, for its colour or its sides.
  bool faceted_ = false;
  // For each piece.
  std::vector<GLint> first_vertices_;
  std::vector<GLsizei> corner_counts_;
  std::vector<const void*> first_indices_;
};

/// The colour that a mesh is lit in. Only a frame's own meshes can be `selected`.
[[nodiscard]] Color color_of(const Mesh& mesh, const Style& style, bool is_own);

}  // namespace greville::gl
