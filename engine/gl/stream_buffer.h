// A buffer whose content is replaced every frame without waiting for the draws that still read the old one.
#pragma once

#include <array>
#include <cstddef>

#include "gl/functions.h"

namespace greville::gl {

/// It binds itself to GL_ARRAY_BUFFER.
class StreamBuffer {
 public:
  StreamBuffer(const Functions& gl, Streaming wanted);
  StreamBuffer(const StreamBuffer&) = delete;
  StreamBuffer& operator=(const StreamBuffer&) = delete;
  ~StreamBuffer();

  /// Where to write the next content, until `end_writing`. Throws `GraphicsError` if there is no room.
  [[nodiscard]] std::byte* begin_writing(std::size_t bytes);
  void end_writing();
  /// Call it after the draws that read the content.
  void fence();

  [[nodiscard]] Streaming streaming() const { return streaming_; }
  [[nodiscard]] GLuint name() const { return name_; }
  /// Where the content starts in the buffer: a multiple of 16.
  [[nodiscard]] std::size_t offset() const { return region_ * region_bytes_; }

 private:
  /// One being written, one being drawn, and one queued between them.
  static constexpr std::size_t region_count = 3;

  void grow(std::size_t bytes);
  void release();

  const Functions& gl_;
  Streaming streaming_;
  GLuint name_ = 0;
  std::size_t region_bytes_ = 0;
  std::size_t region_ = 0;
  std::byte* ring_ = nullptr;
  std::array<GLsync, region_count> fences_{};
};

}  // namespace greville::gl
