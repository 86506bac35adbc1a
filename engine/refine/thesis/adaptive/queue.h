// The local polygons in line for a knot: a binary heap in which any entry can be changed in O(log n).
#pragma once

#include <tuple>
#include <vector>

#include "refine/thesis/adaptive/chain.h"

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

  [[nodiscard]] bool empty() const { return entries_.empty(); }
  [[nodiscard]] std::span<const Entry> entries() const { return entries_; }
  [[nodiscard]] const Entry& top() const;

  /// About the first tenth in line, by their links. Selecting that many is cheaper than keeping a heap for them, so
  /// from the first call on the entries are in no order, and `top` looks at them all.
  void worst_tenth(std::vector<Entry>& worst);

  void clear();
  /// Adds the link's entry, or replaces it.
  void set(const Entry& entry);
  void remove(LinkId link);
  void renumber(std::span<const LinkId> new_ids);

 private:
  static constexpr int absent = -1;

  void put(int place, const Entry& entry);
  /// Puts the entry in the hole at `place`, or in a heap as far above or below it as belongs.
  void settle(int place, const Entry& entry);

  std::vector<Entry> entries_;
  bool is_heap_ = true;
  /// For each link.
  std::vector<int> places_;
};

}  // namespace greville::adaptive
