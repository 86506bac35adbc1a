#include "gl/common/store.h"

namespace greville::gl {

void Store::place(std::span<Entry> pieces, const std::function<void(std::size_t, void*)>& write) {
  std::size_t all = 0;
  std::size_t fresh = 0;
  for (Entry& piece : pieces) {
    const auto known = firsts_.find(piece.key);
    piece.is_new = known == firsts_.end();
    piece.first = piece.is_new ? 0 : known->second;
    all += piece.count;
    fresh += piece.is_new ? piece.count : 0;
  }
  if (!buffer_.has_room(fresh * element_bytes_) || (all > 0 && buffer_.name() == 0)) {
    forget();
    buffer_.restart(all * element_bytes_);
    for (Entry& piece : pieces) piece.is_new = true;
    fresh = all;
  }
  has_only_new_pieces_ = firsts_.empty();
  written_bytes_ = fresh * element_bytes_;
  if (fresh == 0) return;

  const std::size_t start = buffer_.end() / element_bytes_;
  std::size_t next = start;
  for (Entry& piece : pieces) {
    if (!piece.is_new) continue;
    piece.first = next;
    next += piece.count;
  }
  std::byte* memory = buffer_.begin_appending(written_bytes_);
  for (std::size_t i = 0; i < pieces.size(); ++i) {
    if (pieces[i].is_blank) {
      written_bytes_ -= pieces[i].count * element_bytes_;
    } else if (pieces[i].is_new) {
      write(i, memory + (pieces[i].first - start) * element_bytes_);
    }
  }
  buffer_.end_appending();
  for (const Entry& piece : pieces) {
    if (piece.is_new && piece.key.revision != 0) firsts_.emplace(piece.key, piece.first);
  }
}

}  // namespace greville::gl
