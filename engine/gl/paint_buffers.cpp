#include "gl/paint_buffers.h"

#include <fmt/format.h>

#include <cstring>

#include "embedded/layer_frag.h"
#include "embedded/paint_frag.h"
#include "embedded/paint_vert.h"
#include "embedded/rectangle_vert.h"
#include "gl/common/saved_state.h"

namespace greville::gl {
namespace {

using Kind = paint::Command::Kind;

constexpr std::size_t texel_bytes = sizeof(glm::uvec4);

std::array<std::span<const std::byte>, 3> bytes_of(const paint::Batch& batch) {
  return {std::as_bytes(std::span{batch.tiles}), std::as_bytes(std::span{batch.edges}),
          std::as_bytes(std::span{batch.brushes})};
}

}  // namespace

PaintBuffers::PaintBuffers(const Functions& gl, Streaming wanted)
    : gl_(gl),
      tiles_(gl, embedded::paint_vert, embedded::paint_frag),
      // A ring has three regions, of which a small texture could not reach the last.
      store_(gl, integer(gl, GL_MAX_TEXTURE_BUFFER_SIZE) < 1'000'000 ? Streaming::orphaning : wanted, texel_bytes) {
  gl.GenVertexArrays(1, &vertex_array_);
  gl.GenTextures(1, &texture_);
}

PaintBuffers::~PaintBuffers() {
  free_layers();
  gl_.DeleteTextures(1, &texture_);
  gl_.DeleteVertexArrays(1, &vertex_array_);
}

void PaintBuffers::free_layers() {
  for (const Layer& layer : layers_) {
    gl_.DeleteFramebuffers(1, &layer.framebuffer);
    gl_.DeleteTextures(1, &layer.texture);
  }
  layers_.clear();
}

void PaintBuffers::upload(const Painting& painting) {
  commands_.clear();
  pieces_.clear();
  for (const paint::Batch& batch : painting.batches) {
    for (const std::span<const std::byte> bytes : bytes_of(batch)) {
      pieces_.push_back({{painting.revision, static_cast<std::uint32_t>(pieces_.size())},
                         (bytes.size() + texel_bytes - 1) / texel_bytes});
    }
  }
  const auto write = [&](std::size_t index, void* memory) {
    std::ranges::copy(bytes_of(painting.batches[index / 3])[index % 3], static_cast<std::byte*>(memory));
  };
  const auto most = static_cast<std::size_t>(integer(gl_, GL_MAX_TEXTURE_BUFFER_SIZE));
  store_.place(pieces_, write);
  if (store_.buffer().end() / texel_bytes > most) {
    store_.forget();
    store_.buffer().restart(0);
    store_.place(pieces_, write);
  }
  if (store_.buffer().end() / texel_bytes > most) {
    throw GraphicsError{
        fmt::format("the paint in view needs more than this OpenGL's {} texels in a buffer; take outlines", most)};
  }
  commands_ = painting.commands;
}

void PaintBuffers::paint(const paint::Command& command) {
  const Store::Entry* own = &pieces_[std::size_t{3} * command.batch];
  tiles_.use();
  tiles_.set("first_tile", static_cast<int>(own[0].first + std::size_t{3} * command.first_tile));
  tiles_.set("first_edge", static_cast<int>(own[1].first));
  tiles_.set("first_brush", static_cast<int>(own[2].first));
  gl_.DrawArrays(GL_TRIANGLES, 0, static_cast<GLsizei>(6 * (command.end_tile - command.first_tile)));
}

void PaintBuffers::bind_layer(std::size_t depth) {
  if (depth == layers_.size()) {
    Layer& layer = layers_.emplace_back();
    const SavedBuffer unpacking{gl_, GL_PIXEL_UNPACK_BUFFER, GL_PIXEL_UNPACK_BUFFER_BINDING};
    gl_.BindBuffer(GL_PIXEL_UNPACK_BUFFER, 0);
    gl_.GenTextures(1, &layer.texture);
    gl_.GenFramebuffers(1, &layer.framebuffer);
    gl_.ActiveTexture(GL_TEXTURE1);
    gl_.BindTexture(GL_TEXTURE_2D, layer.texture);
    gl_.TexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    gl_.TexImage2D(GL_TEXTURE_2D, 0, GL_RGBA8, layer_size_.x, layer_size_.y, 0, GL_RGBA, GL_UNSIGNED_BYTE, nullptr);
    gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, layer.framebuffer);
    gl_.FramebufferTexture2D(GL_DRAW_FRAMEBUFFER, GL_COLOR_ATTACHMENT0, GL_TEXTURE_2D, layer.texture, 0);
    if (gl_.CheckFramebufferStatus(GL_DRAW_FRAMEBUFFER) != GL_FRAMEBUFFER_COMPLETE) {
      free_layers();
      gl_.GetError();
      throw GraphicsError{fmt::format("OpenGL has no room for {} layers of paint", depth + 1)};
    }
  }
  gl_.BindFramebuffer(GL_DRAW_FRAMEBUFFER, layers_[depth].framebuffer);
}

void PaintBuffers::blend(const paint::Command& command, std::size_t depth, glm::vec2 origin, const ImageMap& map) {
  if (!layers_program_) layers_program_.emplace(gl_, embedded::rectangle_vert, embedded::layer_frag);
  const Program& program = *layers_program_;
  const bool is_masked = command.kind != Kind::close;
  gl_.ActiveTexture(GL_TEXTURE1);
  gl_.BindTexture(GL_TEXTURE_2D, layers_[depth].texture);
  gl_.ActiveTexture(GL_TEXTURE2);
  gl_.BindTexture(GL_TEXTURE_2D, layers_[depth + (is_masked ? 1 : 0)].texture);
  program.use();
  program.set("layer", 1);
  program.set("mask", 2);
  program.set("mask_weights", command.kind == Kind::close_by_luminance ? glm::vec4{0.2125, 0.7154, 0.0721, 0}
                                                                       : glm::vec4{0, 0, 0, is_masked ? 1 : 0});
  program.set("unmasked", is_masked ? 0.0 : 1.0);
  program.set("opacity", command.opacity);
  program.set("origin", origin);
  program.set("rectangle", map.normalised_from_corner(command.area));
  gl_.DrawArrays(GL_TRIANGLE_STRIP, 0, 4);
}

std::size_t PaintBuffers::draw_layer(std::size_t first, std::size_t depth, const ImageMap& map) {
  const glm::vec4 size{layer_size_, layer_size_};
  const glm::vec4 pixels =
      glm::clamp((map.normalised_from_corner(commands_[first].area) + 1.0F) / 2.0F * size + glm::vec4{-1, -1, 2, 2},
                 glm::vec4{0}, size);
  const glm::vec4 clear{0};
  bind_layer(depth);
  {
    const SavedScissor scissor{gl_, glm::ivec4{pixels.x, pixels.y, pixels.z - pixels.x, pixels.w - pixels.y}};
    gl_.ClearBufferfv(GL_COLOR, 0, &clear.x);
  }
  for (std::size_t next = first + 1;; ++next) {
    if (commands_[next].kind == Kind::paint) {
      paint(commands_[next]);
      continue;
    }
    if (commands_[next].kind != Kind::open || commands_[next].is_mask) return next;
    next = draw_layer(next, depth + 1, map);
    if (commands_[next].kind == Kind::open) next = draw_layer(next, depth + 2, map);
    bind_layer(depth);
    blend(commands_[next], depth + 1, {0, 0}, map);
  }
}

void PaintBuffers::draw(const ImageMap& map, glm::ivec4 viewport, const Style& style) {
  if (commands_.empty() || store_.buffer().name() == 0) return;
  if (std::exchange(layer_size_, {viewport.z, viewport.w}) != layer_size_) free_layers();
  const SavedPlaneTextures saved{gl_};
  begin_blending(gl_);
  gl_.BindVertexArray(vertex_array_);
  gl_.ActiveTexture(GL_TEXTURE0);
  gl_.BindTexture(GL_TEXTURE_BUFFER, texture_);
  gl_.TexBuffer(GL_TEXTURE_BUFFER, GL_RGBA32UI, store_.buffer().name());
  tiles_.use();
  tiles_.set("texels", 0);
  tiles_.set("ink", channels(style.ink));
  tiles_.set("background", channels(style.background));
  const glm::vec4 unit = map.normalised_from_corner({0, 0, 0, 0});
  tiles_.set("to_viewport", glm::vec4{2.0 / map.size, unit.x, unit.y});
  for (std::size_t next = 0; next < commands_.size(); ++next) {
    if (commands_[next].kind == Kind::paint) {
      paint(commands_[next]);
      continue;
    }
    {
      const SavedTarget target{gl_};
      set_viewport(gl_, {0, 0, layer_size_});
      next = draw_layer(next, 0, map);
      if (commands_[next].kind == Kind::open) next = draw_layer(next, 1, map);
    }
    blend(commands_[next], 0, viewport, map);
  }
  store_.buffer().fence();
}

}  // namespace greville::gl
