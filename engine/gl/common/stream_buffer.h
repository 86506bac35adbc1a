// A buffer that is appended to, and started afresh, without waiting for the draws that still read it.
#pragma once

#include <array>
#include <cstddef>

#include "gl/common/functions.h"

namespace greville::gl {

/// It binds itself to GL_ARRAY_BUFFER.
class StreamBuffer {
 public:
  /// Its content starts at a multiple of `alignment`.
  StreamBuffer(const Functions& gl, Streaming wanted, std::size_t alignment);
  StreamBuffer(const StreamBuffer&) = delete;
  StreamBuffer& operator=(const StreamBuffer&) = delete;
  ~StreamBuffer();

  [[nodiscard]] bool has_room(std::size_t bytes) const { return used_bytes_ + bytes <= region_bytes_; }
  /// Drops the content, and makes room for these bytes and more. Throws `GraphicsError` if there is none.
  void restart(std::size_t bytes);
  /// Where to write bytes that there is room for, until `end_appending`.
  [[nodiscard]] std::byte* begin_appending(std::size_t bytes);
  void end_appending();
  /// Call it after the draws that read the content.
  void fence();

  [[nodiscard]] Streaming streaming() const { return streaming_; }
  [[nodiscard]] GLuint name() const { return name_; }
  /// Where in the buffer the next bytes go.
  [[nodiscard]] std::size_t end() const { return region_ * region_bytes_ + used_bytes_; }

 private:
  /// One being written, one being drawn, and one queued between them.
  static constexpr std::size_t region_count = 3;

  void grow(std::size_t bytes);
  void release();

  const Functions& gl_;
  Streaming streaming_;
  std::size_t alignment_;
  GLuint name_ = 0;
  std::size_t region_bytes_ = 0;
  std::size_t region_ = 0;
  std::size_t used_bytes_ = 0;
  std::byte* ring_ = nullptr;
  std::array<GLsync, region_count> fences_{};
};

}  // namespace greville::gl
