// The local polygons in line for a knot: a binary heap in which any entry can be changed in O(log n).
#pragma once

#include <tuple>
#include <vector>

#include "refine/adaptive/chain.h"

namespace greville::adaptive {

class Queue {
 public:
  struct Entry {
    double rating;
    /// Breaks ties.
    double bound;
    LinkId link;

    [[nodiscard]] bool precedes(const Entry& other) const {
      return std::tie(rating, bound, other.link) > std::tie(other.rating, other.bound, link);
    }
  };

  [[nodiscard]] bool empty() const { return heap_.empty(); }
  [[nodiscard]] std::size_t size() const { return heap_.size(); }
  [[nodiscard]] const Entry& top() const { return heap_.front(); }
  [[nodiscard]] std::span<const Entry> entries() const { return heap_; }

  /// Adds the link's entry, or replaces it.
  void set(const Entry& entry) {
    if (places_.size() <= static_cast<std::size_t>(entry.link)) places_.resize(2 * entry.link + 1, absent);
    if (places_[entry.link] == absent) {
      places_[entry.link] = static_cast<int>(heap_.size());
      heap_.push_back(entry);
    }
    settle(places_[entry.link], entry);
  }

  void remove(LinkId link) {
    if (places_.size() <= static_cast<std::size_t>(link) || places_[link] == absent) return;
    const int place = places_[link];
    const Entry last = heap_.back();
    heap_.pop_back();
    places_[link] = absent;
    if (last.link != link) settle(place, last);
  }

 private:
  static constexpr int absent = -1;

  void put(int place, const Entry& entry) {
    heap_[place] = entry;
    places_[entry.link] = place;
  }

  /// Puts the entry in the hole at `place`, or as far above or below it as belongs.
  void settle(int place, const Entry& entry) {
    for (; place > 0 && entry.precedes(heap_[(place - 1) / 2]); place = (place - 1) / 2)
      put(place, heap_[(place - 1) / 2]);
    const int size = static_cast<int>(heap_.size());
    for (int child = 2 * place + 1; child < size; child = 2 * place + 1) {
      if (child + 1 < size && heap_[child + 1].precedes(heap_[child])) ++child;
      if (!heap_[child].precedes(entry)) break;
      put(place, heap_[child]);
      place = child;
    }
    put(place, entry);
  }

  std::vector<Entry> heap_;
  std::vector<int> places_;
};

}  // namespace greville::adaptive
