#include "refine/thesis/adaptive/partitioning.h"

#include <algorithm>
#include <limits>

namespace greville::adaptive {
namespace {

/// Without a limit, a curve with simple knots would be one local polygon, and each knot would cost O(n).
constexpr int most_edges_between_knots = 32;

}  // namespace

Partitioning::Partitioning(const Chain& chain, const Phase& phase)
    : chain_(chain), partition_(phase.partition), size_(phase.size), most_edges_(phase.size - 1) {
  if (overlaps()) return;
  most_edges_ = std::max(2 * (size_ - 1) - 1, partition_ == Partition::knots ? most_edges_between_knots : 0);
  starts_.resize(chain.link_count());
  for (const LinkId head : chain.heads()) {
    chain.gather(head, 0, std::numeric_limits<int>::max(), scratch_);
    divide(scratch_);
  }
}

void Partitioning::divide(const Window& polygon) {
  const int degree = chain_.degree();
  const int least_edges = size_ - 1;
  const int last = polygon.size() - 1;
  starts_[polygon.links.front()] = 1;
  for (int point = 1, start = 0; point + least_edges <= last; ++point) {
    // A multiple knot belongs to the point that has it in the middle of its knots.
    const double* middle = &polygon.knots[point + (degree - 1) / 2];
    const bool at_multiple_knot = middle[0] == middle[1] && middle[-1] < middle[0] && middle[0] < polygon.knots.back();
    const bool must = point - start == most_edges_ + 1 - least_edges;
    if (point - start >= least_edges && (must || (partition_ == Partition::knots && at_multiple_knot))) {
      starts_[polygon.links[point]] = 1;
      start = point;
    }
  }
}

int Partitioning::size_at(const Window& window, int first) const {
  const int left = window.size() - first;
  if (overlaps()) {
    const bool is_whole_polygon = chain_[window.links[first]].previous == no_link;
    return left >= size_ ? size_ : is_whole_polygon ? left : 0;
  }
  if (starts_[window.links[first]] == 0) return 0;
  int size = 2;
  while (size < left && starts_[window.links[first + size - 1]] == 0) ++size;
  return size;
}

void Partitioning::admit(LinkId link) {
  if (overlaps()) return;
  starts_.resize(chain_.link_count());
  while (starts_[link] == 0) link = chain_[link].previous;
  chain_.gather(link, 0, most_edges_ + 1, scratch_);
  if (const int edges = size_at(scratch_, 0) - 1; edges > most_edges_) starts_[scratch_.links[edges / 2]] = 1;
}

}  // namespace greville::adaptive
