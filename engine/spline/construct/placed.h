// Copies of splines at another place. Each throws `InvalidSpline` if that puts them out of range.
#pragma once

#include <greville/scene.h>

#include <glm/ext/matrix_double4x4.hpp>

namespace greville {

[[nodiscard]] Curve transformed(const Curve& curve, const glm::dmat4& transform);

/// With `first_edge` added to its edges' numbers. To face the other way, u and v are swapped.
[[nodiscard]] Surface placed_face(const Surface& face, const glm::dmat4& placement, bool flipped,
                                  std::uint32_t first_edge);

/// Around the corners of the box.
[[nodiscard]] Box transformed(const Box& box, const glm::dmat4& transform);

/// At least the most that it lengthens anything, and just that where it keeps shapes.
[[nodiscard]] double most_stretch(const glm::dmat4& transform);

}  // namespace greville
