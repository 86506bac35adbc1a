// The pairs among many rectangles that overlap, found through a tree that halves them by their centres.
#pragma once

#include <cstdint>
#include <functional>
#include <glm/common.hpp>
#include <glm/ext/vector_double2.hpp>
#include <limits>
#include <span>

namespace greville::plane {

struct Rectangle {
  glm::dvec2 low{std::numeric_limits<double>::infinity()};
  glm::dvec2 high{-std::numeric_limits<double>::infinity()};

  void include(glm::dvec2 point) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
  [[nodiscard]] bool is_near(const Rectangle& other, double reach) const {
    return low.x <= other.high.x + reach && other.low.x <= high.x + reach && low.y <= other.high.y + reach &&
           other.low.y <= high.y + reach;
  }
};

/// Visits each pair within `reach` once, with the lower index first, for as long as the visits return true.
/// Returns whether they all did.
bool visit_near_pairs(std::span<const Rectangle> rectangles, double reach,
                      const std::function<bool(std::uint32_t, std::uint32_t)>& visit);

}  // namespace greville::plane
