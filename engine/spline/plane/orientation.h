// On which side of a line a point lies.
//
// Guarantee: the sign is exact, unless a product of two coordinates underflows or overflows.
// Source: the error of the plain determinant is below 2⁻⁵¹ of its two terms, and where that leaves the sign open, sums
// and products are kept with their round-off; Shewchuk, "Adaptive precision floating-point arithmetic" (1997).
#pragma once

#include <cmath>
#include <glm/ext/vector_double2.hpp>

namespace greville::plane {

[[nodiscard]] int exact_orientation(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c);

/// 1 if a, b, c turn to the left, -1 if to the right, and 0 if they are in line.
[[nodiscard]] inline int orientation(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c) {
  const double left = (b.x - a.x) * (c.y - a.y);
  const double right = (b.y - a.y) * (c.x - a.x);
  const double doubt = 0x1p-51 * (std::abs(left) + std::abs(right));
  if (std::abs(left - right) > doubt) return left > right ? 1 : -1;
  return doubt == 0 || b == c ? 0 : exact_orientation(a, b, c);
}

/// Whether each of the segments a-b and c-d has its ends on the two sides of the other.
[[nodiscard]] inline bool cross_properly(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c, glm::dvec2 d) {
  return orientation(a, b, c) * orientation(a, b, d) < 0 && orientation(c, d, a) * orientation(c, d, b) < 0;
}

}  // namespace greville::plane
