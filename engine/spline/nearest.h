// The point of a surface that is nearest to a given one.
//
// Guarantee: from a guess on the right sheet, the damped Gauss-Newton steps end at a local minimum, to round-off. The
// surface's outermost spans count as continued past its domain, so an edge that strays outside projects smoothly.
// Source: Piegl and Tiller, The NURBS Book, §6.1 (point inversion).
#pragma once

#include <greville/surface.h>

#include <cmath>

namespace greville {

struct SurfaceFoot {
  glm::dvec2 uv{0};
  glm::dvec3 point{0};
  /// ∂u and ∂v.
  std::array<glm::dvec3, 2> partials{};

  /// How far the point moves, to first order, when the parameters become `to`.
  [[nodiscard]] double distance_to(glm::dvec2 to) const;
};

/// Which of u and v stay as they are.
using Held = std::array<bool, 2>;

struct FootSearch {
  Held held = {};
  bool stays_in_domain = false;
  /// It ends once it expects to gain less than this.
  double accuracy = 0;
};

/// From shares of the domain, as `MeshVertex::uv` has them.
[[nodiscard]] inline glm::dvec2 parameters_at(const Surface& surface, glm::dvec2 shares) {
  const auto [u, v] = std::array{surface.domain(Direction::u), surface.domain(Direction::v)};
  return {std::lerp(u.start, u.end, shares.x), std::lerp(v.start, v.end, shares.y)};
}

[[nodiscard]] SurfaceFoot foot_at(const Surface& surface, glm::dvec2 uv);

/// A parameter that does not move the point, as at a pole, stays at its guess.
[[nodiscard]] SurfaceFoot nearest_foot(const Surface& surface, const glm::dvec3& target, glm::dvec2 guess,
                                       const FootSearch& search = {});

}  // namespace greville
