// Batches lie anywhere in the buffer, each with its own way to the screen. To draw them in one call, they are cut into
// chunks of equal size, so that a vertex's number gives its chunk, and a table gives that chunk's place and matrix.
//
// The shader reads the buffer as a texture, which OpenGL 3.3 may limit to 65,536 points. What lies beyond the limit is
// copied to a smaller buffer and drawn from there, a run of chunks at a time.
#include "gl/lines.h"

#include <algorithm>
#include <bit>
#include <glm/matrix.hpp>
#include <map>

#include "embedded/line_frag.h"
#include "embedded/line_vert.h"
#include "gl/common/saved_state.h"

namespace greville::gl {
namespace {

constexpr std::size_t chunk_size = 512;
constexpr std::size_t ids_per_point = 6;

struct Chunk {
  glm::mat3x4 rows;
  /// Its batch's first texel, its own first point there, and for narrow points the texel of the colours. Then whether
  /// it is in space.
  glm::uvec4 place;
  /// A colour or all ones, and the bits of the opacity and of the width, or of 0.
  glm::uvec4 look;
};

constexpr std::size_t texels_per_chunk = sizeof(Chunk) / sizeof(LinePoint);
/// Those that a segment's shader reads before its own first point, and after it.
constexpr std::size_t points_before = 1;
constexpr std::size_t points_after = 2;

}  // namespace

LineBuffers::LineBuffers(const Functions& gl, Streaming wanted)
    : gl_(gl), alone_(gl, embedded::line_vert, embedded::line_frag), store_(gl, wanted, sizeof(LinePoint)) {
  gl.GenVertexArrays(1, &vertex_array_);
  gl.GenTextures(1, &texture_);
  gl.GenBuffers(1, &excerpt_);
}

LineBuffers::~LineBuffers() {
  gl_.DeleteBuffers(1, &excerpt_);
  gl_.DeleteTextures(1, &texture_);
  gl_.DeleteVertexArrays(1, &vertex_array_);
}

void LineBuffers::upload(std::span<const LineBatch> batches) {
  pieces_.clear();
  first_ids_.clear();
  id_counts_.clear();
  std::size_t chunk_count = 0;
  piece_numbers_.clear();
  std::vector<const LineBatch*> written;
  std::map<std::tuple<std::uint64_t, std::uint64_t, std::uint32_t>, std::size_t> shared;
  for (const LineBatch& batch : batches) {
    piece_numbers_.push_back(
        batch.in_space
            ? shared.try_emplace({batch.key.lineage, batch.key.revision, batch.key.look}, pieces_.size()).first->second
            : pieces_.size());
    const bool is_narrow = batch.narrow_polylines > 0;
    if (piece_numbers_.back() == pieces_.size()) {
      written.push_back(&batch);
      pieces_.push_back({batch.key, is_narrow ? NarrowPoint::texels(batch.count, batch.narrow_polylines) : batch.count,
                         !batch.write});
    }
    first_ids_.push_back(static_cast<GLint>(chunk_count * chunk_size * ids_per_point));
    id_counts_.push_back(static_cast<GLsizei>(batch.count * ids_per_point));
    chunk_count += (batch.count + chunk_size - 1) / chunk_size;
  }
  if (chunk_count * chunk_size * ids_per_point > std::numeric_limits<GLint>::max()) {
    throw GraphicsError{"the frame has more lines than OpenGL can draw"};
  }
  pieces_.push_back({{}, chunk_count * texels_per_chunk});
  store_.place(pieces_, [&](std::size_t index, void* memory) {
    if (index < written.size()) return written[index]->write(static_cast<LinePoint*>(memory));
    auto* chunk = static_cast<Chunk*>(memory);
    for (std::size_t i = 0; i < batches.size(); ++i) {
      const glm::mat3x4 rows{glm::transpose(glm::mat4{batches[i].to_screen})};
      const std::optional<Color> color = batches[i].color;
      const glm::uvec4 look{color ? bits_of(*color) : UINT32_MAX, std::bit_cast<std::uint32_t>(batches[i].opacity),
                            std::bit_cast<std::uint32_t>(batches[i].width_px), 0};
      const std::size_t colors = batches[i].narrow_polylines > 0 ? NarrowPoint::colors_texel(batches[i].count) : 0;
      for (std::size_t done = 0; done < batches[i].count; done += chunk_size) {
        *chunk++ = {rows, {pieces_[piece_numbers_[i]].first, done, colors, batches[i].in_space ? 1 : 0}, look};
      }
    }
  });
  unevaluated_.clear();
  for (const Store::Entry& piece : pieces_) {
    if (piece.is_blank) unevaluated_.push_back(piece.first);
  }
}

void LineBuffers::evaluate() {
  if (!unevaluated_.empty()) steps_.evaluate(store_.buffer().name(), unevaluated_);
  unevaluated_.clear();
}

void LineBuffers::draw(std::span<const DrawCall> layers, const View& view, glm::ivec4 viewport,
                       const Occluders* occluders) {
  if (layers.empty()) return;
  const bool is_hosts = occluders != nullptr && occluders->is_hosts;
  std::optional<Program>& tested = is_hosts ? among_hosts_ : among_surfaces_;
  if (occluders != nullptr && !tested) {
    tested.emplace(gl_, embedded::line_vert, embedded::line_frag,
                   is_hosts ? "#define AMONG_HOSTS" : "#define AMONG_SURFACES");
  }
  const Program& program = occluders != nullptr ? *tested : alone_;
  const ImageMap map{view};
  program.use();
  gl_.BindVertexArray(vertex_array_);
  gl_.ActiveTexture(GL_TEXTURE0);
  gl_.BindTexture(GL_TEXTURE_BUFFER, texture_);
  gl_.TexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, store_.buffer().name());
  program.set("texels", 0);
  program.set("first_chunk", static_cast<int>(pieces_.back().first));
  program.set("point_shift", 0);
  program.set("viewport", glm::vec4{viewport});
  program.set("scale", glm::vec2{viewport.z, viewport.w} / glm::vec2{map.size});
  program.set("center", glm::vec2{map.center});
  program.set("focal", Projection{view}.focal);
  if (occluders != nullptr) {
    occluders->depth.apply(program);
    program.set("surfaces", 1);
    program.set("mesh_to_screen", glm::mat4{occluders->mesh_to_screen});
    program.set("tile", glm::vec4{occluders->tile});
    program.set("sample_position", occluders->sample_position);
  }
  if (is_hosts) {
    // Lines must not hide each other, so their depths are written afterwards.
    std::array<GLboolean, 4> mask{};
    gl_.GetBooleanv(GL_COLOR_WRITEMASK, mask.data());
    gl_.DepthMask(GL_FALSE);
    program.set("least_coverage", 0.0);
    draw_layers(program, layers);
    gl_.DepthMask(GL_TRUE);
    gl_.ColorMaski(0, GL_FALSE, GL_FALSE, GL_FALSE, GL_FALSE);
    program.set("least_coverage", 0.5);
    draw_layers(program, layers);
    gl_.ColorMaski(0, mask[0], mask[1], mask[2], mask[3]);
  } else {
    draw_layers(program, layers);
  }
  store_.buffer().fence();
}

void LineBuffers::draw_layers(const Program& program, std::span<const DrawCall> layers) {
  for (const DrawCall& layer : layers) {
    program.set("usual_radius", layer.width_px / 2);
    program.set("dots", layer.dots);
    program.set("is_mesh", layer.in_space);
    program.set("tint", glm::vec4{channels(layer.tint.value_or(Color{})), layer.tint ? 1 : 0});
    program.set("slack", layer.slack_px);
    program.set("hidden_opacity", layer.hidden_opacity);
    if (store_.buffer().end() / sizeof(LinePoint) <= most_texels_) {
      gl_.MultiDrawArrays(GL_TRIANGLES, &first_ids_[layer.first], &id_counts_[layer.first],
                          static_cast<GLsizei>(layer.count));
    } else {
      draw_in_excerpts(program, layer);
    }
  }
}

void LineBuffers::draw_in_excerpts(const Program& program, const DrawCall& layer) {
  const SavedBuffer saved{gl_, GL_COPY_READ_BUFFER, GL_COPY_READ_BUFFER};
  gl_.BindBuffer(GL_COPY_READ_BUFFER, store_.buffer().name());
  gl_.BindBuffer(GL_ARRAY_BUFFER, excerpt_);
  const auto bytes = [](std::size_t texels) { return static_cast<GLsizeiptr>(texels * sizeof(LinePoint)); };
  const std::size_t most_points =
      (most_texels_ - points_before - points_after) / (chunk_size + texels_per_chunk) * chunk_size;
  program.set("first_chunk", 0);
  for (std::size_t batch = layer.first; batch < layer.first + layer.count; ++batch) {
    const Store::Entry& piece = pieces_[piece_numbers_[batch]];
    for (std::size_t done = 0; done < piece.count; done += most_points) {
      const std::size_t count = std::min(most_points, piece.count - done);
      const std::size_t chunk = (first_ids_[batch] / ids_per_point + done) / chunk_size;
      const std::size_t table = (count + chunk_size - 1) / chunk_size * texels_per_chunk;
      const std::size_t first = piece.first + done - std::min(done, points_before);
      const std::size_t end = piece.first + std::min(done + count + points_after, piece.count);
      gl_.BufferData(GL_ARRAY_BUFFER, bytes(table + end - first), nullptr, GL_STREAM_COPY);
      gl_.CopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER,
                            bytes(pieces_.back().first + chunk * texels_per_chunk), 0, bytes(table));
      gl_.CopyBufferSubData(GL_COPY_READ_BUFFER, GL_ARRAY_BUFFER, bytes(first), bytes(table), bytes(end - first));
      gl_.TexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, excerpt_);
      program.set("point_shift", static_cast<int>(table) - static_cast<int>(first));
      gl_.DrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(count * ids_per_point));
    }
  }
}

}  // namespace greville::gl
