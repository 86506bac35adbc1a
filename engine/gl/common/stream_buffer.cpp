#include "gl/common/stream_buffer.h"

#include <fmt/format.h>

#include <algorithm>
#include <limits>
#include <utility>

namespace greville::gl {

StreamBuffer::StreamBuffer(const Functions& gl, Streaming wanted, std::size_t alignment)
    : gl_(gl), streaming_(gl.ARB_buffer_storage != 0 ? wanted : Streaming::orphaning), alignment_(alignment) {}

StreamBuffer::~StreamBuffer() {
  release();
}

void StreamBuffer::restart(std::size_t bytes) {
  // Without room to spare, every frame that adds anything would start afresh.
  if (bytes + bytes / 2 > region_bytes_) grow(bytes);
  used_bytes_ = 0;
  if (streaming_ == Streaming::orphaning) {
    gl_.BindBuffer(GL_ARRAY_BUFFER, name_);
    return gl_.BufferData(GL_ARRAY_BUFFER, static_cast<GLsizeiptr>(region_bytes_), nullptr, GL_STREAM_DRAW);
  }
  region_ = (region_ + 1) % region_count;
  if (GLsync drawn = std::exchange(fences_[region_], nullptr)) {
    constexpr GLuint64 second = 1'000'000'000;
    while (gl_.ClientWaitSync(drawn, GL_SYNC_FLUSH_COMMANDS_BIT, second) == GL_TIMEOUT_EXPIRED) {
    }
    gl_.DeleteSync(drawn);
  }
}

std::byte* StreamBuffer::begin_appending(std::size_t bytes) {
  std::byte* memory = nullptr;
  if (streaming_ == Streaming::orphaning) {
    gl_.BindBuffer(GL_ARRAY_BUFFER, name_);
    memory = static_cast<std::byte*>(
        gl_.MapBufferRange(GL_ARRAY_BUFFER, static_cast<GLintptr>(end()), static_cast<GLsizeiptr>(bytes),
                           GL_MAP_WRITE_BIT | GL_MAP_INVALIDATE_RANGE_BIT | GL_MAP_UNSYNCHRONIZED_BIT));
  } else if (ring_ != nullptr) {
    memory = ring_ + end();
  }
  used_bytes_ += bytes;
  if (memory != nullptr) return memory;
  release();
  // The exception takes the place of OpenGL's error, which the host must not find.
  gl_.GetError();
  throw GraphicsError{fmt::format("OpenGL has no room for {} bytes of vertices", bytes)};
}

void StreamBuffer::end_appending() {
  if (streaming_ == Streaming::orphaning) gl_.UnmapBuffer(GL_ARRAY_BUFFER);
}

void StreamBuffer::fence() {
  if (streaming_ == Streaming::orphaning) return;
  gl_.DeleteSync(fences_[region_]);
  fences_[region_] = gl_.FenceSync(GL_SYNC_GPU_COMMANDS_COMPLETE, 0);
}

void StreamBuffer::grow(std::size_t bytes) {
  release();
  // Some drivers count a buffer's bytes in 32 bits.
  const std::size_t regions = streaming_ == Streaming::persistent ? region_count : 1;
  const std::size_t most = std::numeric_limits<GLint>::max() / regions;
  if (bytes + alignment_ > most) {
    throw GraphicsError{fmt::format("the frame needs {} bytes of vertices, above the limit of {}", bytes, most)};
  }
  region_bytes_ = std::min(most, 2 * bytes + (1U << 16U)) / alignment_ * alignment_;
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
  region_ = region_bytes_ = used_bytes_ = 0;
}

}  // namespace greville::gl
