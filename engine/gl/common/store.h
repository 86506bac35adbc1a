// Keeps pieces of vertex data in a buffer from frame to frame, so that only new ones are written.
//
// Pieces are appended, never overwritten, so no write waits for a draw. When the buffer is full, the pieces still in
// use move to a fresh one.
#pragma once

#include <functional>
#include <span>
#include <unordered_map>
#include <vector>

#include "gl/common/stream_buffer.h"

namespace greville::gl {

class Store {
 public:
  struct Key {
    /// 0 for a piece that is not to be kept.
    std::uint64_t revision = 0;
    /// Whatever else its bytes depend on.
    std::uint32_t look = 0;
    std::uint64_t lineage = 0;

    bool operator==(const Key&) const = default;
  };

  struct Entry {
    Key key;
    /// In elements.
    std::size_t count = 0;
    /// Whether it only needs room, which OpenGL fills.
    bool is_blank = false;
    // What `place` finds.
    std::size_t first = 0;
    bool is_new = false;
  };

  Store(const Functions& gl, Streaming wanted, std::size_t element_bytes)
      : buffer_(gl, wanted, element_bytes), element_bytes_(element_bytes) {}

  /// Gives each piece its place in the buffer, and then calls `write(index, memory)` for the new ones, in order.
  void place(std::span<Entry> pieces, const std::function<void(std::size_t, void*)>& write);
  /// Makes every piece new.
  void forget() { firsts_.clear(); }

  [[nodiscard]] StreamBuffer& buffer() { return buffer_; }
  // After the last `place`.
  [[nodiscard]] bool has_only_new_pieces() const { return has_only_new_pieces_; }
  [[nodiscard]] std::size_t written_bytes() const { return written_bytes_; }

 private:
  struct Hash {
    std::size_t operator()(const Key& key) const { return (key.revision * 31 + key.look) * 31 + key.lineage; }
  };

  StreamBuffer buffer_;
  std::size_t element_bytes_;
  std::unordered_map<Key, std::size_t, Hash> firsts_;
  std::size_t written_bytes_ = 0;
  bool has_only_new_pieces_ = true;
};

/// For `Key::look`.
[[nodiscard]] inline std::uint32_t bits_of(Color color) {
  return color.red | color.green << 8U | color.blue << 16U;
}

}  // namespace greville::gl
