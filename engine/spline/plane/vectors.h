// Vectors and segments in a plane: the screen, or a surface's parameters.
#pragma once

#include <algorithm>
#include <cmath>
#include <glm/ext/vector_double2.hpp>
#include <glm/geometric.hpp>

namespace greville {

[[nodiscard]] inline double cross(glm::dvec2 a, glm::dvec2 b) {
  return a.x * b.y - a.y * b.x;
}

/// Along x for a vector without length.
[[nodiscard]] inline glm::dvec2 direction_of(glm::dvec2 vector) {
  const double length = glm::length(vector);
  return length > 0 ? vector / length : glm::dvec2{1, 0};
}

/// From one direction to another, from -π to π. It is 0 where either has no length.
[[nodiscard]] inline double turn_between(glm::dvec2 a, glm::dvec2 b) {
  // Adding 0 makes a negative zero positive, which would otherwise count as a half turn.
  return std::atan2(cross(a, b), glm::dot(a, b) + 0.0);
}

/// How far along the segment its nearest point lies, from 0 to 1.
[[nodiscard]] inline double nearest_share(glm::dvec2 point, glm::dvec2 start, glm::dvec2 end) {
  const double square = glm::dot(end - start, end - start);
  return square > 0 ? std::clamp(glm::dot(point - start, end - start) / square, 0.0, 1.0) : 0;
}

[[nodiscard]] inline double distance_to_segment(glm::dvec2 point, glm::dvec2 start, glm::dvec2 end) {
  return glm::length(point - start - (end - start) * nearest_share(point, start, end));
}

}  // namespace greville
