#include "gl/stream_buffer.h"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

namespace greville::gl {

StreamBuffer::StreamBuffer(const Functions& gl, Streaming wanted)
    : gl_(gl), streaming_(gl.ARB_buffer_storage != 0 ? wanted : Streaming::orphaning) {}

StreamBuffer::~StreamBuffer() {
  release();
}

std::byte* StreamBuffer::begin_writing(std::size_t bytes) {
  if (bytes > region_bytes_) grow(bytes);
  std::byte* memory = nullptr;
  if (streaming_ == Streaming::orphaning) {
    gl_.BindBuffer(GL_ARRAY_BUFFER, name_);
    gl_.BufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(region_bytes_), nullptr, GL_STREAM_DRAW);
    memory = static_cast<std::byte*>(gl_.MapBufferRange(GL_ARRAY_BUFFER, 0, static_cast<GLsizeiptr>(bytes),
                                                        GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_BUFFER_BIT));
  } else if (ring_ != nullptr) {
    region_ = (region_ + 1) % region_count;
    if (GLsync drawn = std::exchange(fences_[region_], nullptr)) {
      constexpr GLuint64 second = 1'000'000'000;
      while (gl_.ClientWaitSync(drawn, GL_SYNC_FLUSH_COMMANDS_BIT, second) == GL_TIMEOUT_EXPIRED) {
      }
      gl_.DeleteSync(drawn);
    }
    memory = ring_ + offset();
  }
  if (memory != nullptr) return memory;
  release();
  throw GraphicsError{fmt::format("OpenGL has no room for {} bytes of vertices", bytes)};
}

void StreamBuffer::end_writing() {
  if (streaming_ == Streaming::orphaning) gl_.UnmapBuffer(GL_ARRAY_BUFFER);
}

void StreamBuffer::fence() {
  if (streaming_ == Streaming::orphaning) return;
  gl_.DeleteSync(fences_[region_]);
  fences_[region_] = gl_.FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
}

void StreamBuffer::grow(std::size_t bytes) {
  release();
  // Vertices are read as a buffer texture, of at least four bytes a texel.
  const std::size_t regions = streaming_ == Streaming::persistent ? region_count : 1;
  const std::size_t most = static_cast<std::size_t>(integer(gl_, GL_MAX_TEXTURE_BUFFER_SIZE)) * 4 / regions / 16 * 16;
  if (bytes > most) {
    throw GraphicsError{
        fmt::format("the frame needs {} bytes of vertices, above this OpenGL's limit of {}", bytes, most)};
  }
  region_bytes_ = std::min(most, (bytes + bytes / 2 + 16) / 16 * 16);
  gl_.GenBuffers(1, &name_);
  if (streaming_ == Streaming::orphaning) return;
  constexpr GLbitfield access = GL_MAP_WRITE_BIT | GL_MAP_PERSISTENT_BIT | GL_MAP_COHERENT_BIT;
  const auto size = static_cast<GLsizeiptr>(region_count * region_bytes_);
  gl_.BindBuffer(GL_ARRAY_BUFFER, name_);
  gl_.BufferStorage(GL_ARRAY_BUFFER, size, nullptr, access);
  ring_ = static_cast<std::byte*>(gl_.MapBufferRange(GL_ARRAY_BUFFER, 0, size, access));
}

void StreamBuffer::release() {
  // OpenGL unmaps the buffer, and keeps it for the draws that still need it.
  for (GLsync& drawn : fences_) gl_.DeleteSync(std::exchange(drawn, nullptr));
  gl_.DeleteBuffers(1, &name_);
  name_ = 0;
  ring_ = nullptr;
  region_ = region_bytes_ = 0;
}

}  // namespace greville::gl
