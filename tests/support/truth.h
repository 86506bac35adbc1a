// Slow references that share no code with the engine.
#pragma once

#include <greville/refiner.h>

#include <glm/ext/vector_double3.hpp>

namespace greville::test {

/// By the Cox-de Boor recurrence for the basis, in long double.
glm::dvec3 true_point(const Curve& curve, double t);

/// The largest distance between two curves at the same parameter, over a grid of them.
double largest_difference(const Curve& a, const Curve& b);

/// In pixels, both ways, between each visible curve and its own polylines. It is itself good to `truth_px`.
double true_error(const Scene& scene, const Frame& frame, const View& view);
inline constexpr double truth_px = 5e-4;

}  // namespace greville::test
