// Polylines, mesh edges and overlays in OpenGL's buffers, and the calls that draw them as lines and dots.
#pragma once

#include <array>

#include "gl/common/store.h"
#include "gl/depth_scale.h"
#include "gl/even_steps.h"
#include "gl/line_point.h"

namespace greville::gl {

/// Points that stay in the buffer together.
struct LineBatch {
  Store::Key key;
  std::size_t count = 0;
  /// Takes their positions to (x, y, depth).
  glm::dmat4 to_screen{1};
  /// Without one, the points are those of the next group of `StepBuffers`.
  std::function<void(LinePoint*)> write = {};
  /// Where the points are narrow, the number of their polylines.
  std::size_t narrow_polylines = 0;
  /// Whether `to_screen` leaves x and y times w, so that the points are still to be cut to the view and divided.
  bool in_space = false;
  // An object's own.
  std::optional<Color> color = std::nullopt;
  float opacity = 1;
  float width_px = 0;
};

/// One draw call.
struct DrawCall {
  /// A range of the batches.
  std::size_t first = 0;
  std::size_t count = 0;
  double width_px = 1;
  bool dots = false;
  /// Replaces the points' own colours.
  std::optional<Color> tint = std::nullopt;
  /// How many pixels behind a surface it may lie and still show.
  double slack_px = 0;
  /// What is left of it behind a surface.
  double hidden_opacity = 0;
  /// Whether its positions are a mesh's.
  bool in_space = false;
};

/// The depths that lines are tested against: the host's buffer, or those of the surfaces, on texture unit 1.
struct Occluders {
  const DepthScale& depth;
  glm::dmat4 mesh_to_screen;
  glm::ivec4 tile;
  glm::vec2 sample_position;
  bool is_hosts = false;
};

/// Its calls change what `SavedState` saves.
class LineBuffers {
 public:
  LineBuffers(const Functions& gl, Streaming wanted);
  LineBuffers(const LineBuffers&) = delete;
  LineBuffers& operator=(const LineBuffers&) = delete;
  ~LineBuffers();

  void upload(std::span<const LineBatch> batches);
  void draw(std::span<const DrawCall> layers, const View& view, glm::ivec4 viewport, const Occluders* occluders);

  [[nodiscard]] Store& store() { return store_; }
  [[nodiscard]] StepBuffers& steps() { return steps_; }
  /// Narrow points cannot be drawn in excerpts, so the texture must reach the end of any buffer.
  [[nodiscard]] bool takes_narrow_points() const {
    return most_texels_ >= std::numeric_limits<GLint>::max() / sizeof(LinePoint);
  }
  /// Has the shader work out the batches that are left to it. Call it before drawing.
  void evaluate();

 private:
  void draw_layers(const Program& program, std::span<const DrawCall> layers);
  void draw_in_excerpts(const Program& program, const DrawCall& layer);

  const Functions& gl_;
  std::size_t most_texels_ = integer(gl_, GL_MAX_TEXTURE_BUFFER_SIZE);
  Program alone_;
  std::optional<Program> among_surfaces_;
  std::optional<Program> among_hosts_;
  GLuint vertex_array_ = 0;
  GLuint texture_ = 0;
  /// The buffer for a part of the store that a texture cannot reach.
  GLuint excerpt_ = 0;
  Store store_;
  StepBuffers steps_{gl_};
  /// Where the points of its groups are still to go.
  std::vector<std::size_t> unevaluated_;
  /// One for each batch, but for the copies of one that is shared, and then the table of chunks.
  std::vector<Store::Entry> pieces_;
  std::vector<std::size_t> piece_numbers_;
  // For each batch: the numbers of the vertices that the shader is run for.
  std::vector<GLint> first_ids_;
  std::vector<GLsizei> id_counts_;
};

}  // namespace greville::gl
