#include "spline/plane/near_pairs.h"

#include <algorithm>
#include <numeric>
#include <vector>

namespace greville::plane {
namespace {

class PairFinder {
 public:
  PairFinder(std::span<const Rectangle> rectangles, double reach,
             const std::function<bool(std::uint32_t, std::uint32_t)>& visit)
      : rectangles_(rectangles), reach_(reach), visit_(visit), order_(rectangles.size()), bounds_(rectangles.size()) {
    std::iota(order_.begin(), order_.end(), 0);
  }

  /// A node of the tree is a range of `order_`.
  struct Node {
    std::size_t first;
    std::size_t end;

    [[nodiscard]] std::size_t size() const { return end - first; }
    [[nodiscard]] std::size_t middle() const { return first + size() / 2; }
    [[nodiscard]] Node lower() const { return {first, middle()}; }
    [[nodiscard]] Node upper() const { return {middle(), end}; }
  };

  /// Builds the node, and visits the pairs in it.
  bool within(Node node) {
    if (node.size() < 2) return true;
    Rectangle& bounds = bounds_[node.middle()];
    Rectangle centres;
    for (std::size_t i = node.first; i < node.end; ++i) {
      const auto& [low, high] = rectangles_[order_[i]];
      bounds.include(low);
      bounds.include(high);
      centres.include(low + high);
    }
    const int axis = centres.high.x - centres.low.x >= centres.high.y - centres.low.y ? 0 : 1;
    std::ranges::nth_element(&order_[node.first], &order_[node.middle()], order_.data() + node.end, {},
                             [&](std::uint32_t i) { return rectangles_[i].low[axis] + rectangles_[i].high[axis]; });
    return within(node.lower()) && within(node.upper()) && between(node.lower(), node.upper());
  }

 private:
  [[nodiscard]] const Rectangle& bounds_of(Node node) const {
    return node.size() == 1 ? rectangles_[order_[node.first]] : bounds_[node.middle()];
  }

  [[nodiscard]] bool between(Node a, Node b) const {
    if (!bounds_of(a).is_near(bounds_of(b), reach_)) return true;
    if (a.size() < b.size()) std::swap(a, b);
    if (a.size() > 1) return between(a.lower(), b) && between(a.upper(), b);
    return visit_(std::min(order_[a.first], order_[b.first]), std::max(order_[a.first], order_[b.first]));
  }

  std::span<const Rectangle> rectangles_;
  double reach_;
  const std::function<bool(std::uint32_t, std::uint32_t)>& visit_;
  std::vector<std::uint32_t> order_;
  /// Of each node with two or more, at its middle, which no other such node has.
  std::vector<Rectangle> bounds_;
};

}  // namespace

bool visit_near_pairs(std::span<const Rectangle> rectangles, double reach,
                      const std::function<bool(std::uint32_t, std::uint32_t)>& visit) {
  return PairFinder{rectangles, reach, visit}.within({0, rectangles.size()});
}

}  // namespace greville::plane
