// The point of a surface that is nearest to a given one.
//
// Guarantee: from a guess on the right sheet, the Gauss-Newton steps end at a local minimum, to round-off. The
// surface's outermost spans count as continued past its domain, so an edge that strays outside projects smoothly.
// Source: Piegl and Tiller, The NURBS Book, §2.5 (basis functions) and §6.1 (point inversion).
#pragma once

#include <greville/surface.h>

namespace greville::io::cad {

struct Foot {
  glm::dvec2 uv{0};
  glm::dvec3 point{0};
  /// ∂u and ∂v.
  std::array<glm::dvec3, 2> partials{};

  /// How far the point moves, to first order, when the parameters become `to`.
  [[nodiscard]] double distance_to(glm::dvec2 to) const;
};

/// Which of u and v stay as they are.
using Held = std::array<bool, 2>;

[[nodiscard]] Foot foot_at(const Surface& surface, glm::dvec2 uv);

/// A parameter that does not move the point, as at a pole, stays at its guess.
[[nodiscard]] Foot nearest_foot(const Surface& surface, const glm::dvec3& target, glm::dvec2 guess, Held held = {});

/// The basis functions that are not zero on one span.
struct BasisValues {
  /// The index of the first.
  int first;
  std::array<double, max_degree + 1> values;
  std::array<double, max_degree + 1> slopes;

  BasisValues(std::span<const double> knots, int degree, double t);
};

}  // namespace greville::io::cad
