// Bézier segments in homogeneous coordinates, which is all that painting knows of a curve.
//
// Guarantee: with n equal steps, a segment and its chords are within p (p - 1) D / 8 n² W of each other. W is its least
// weight, and D the largest |Δ²X - c Δ²W| + r |Δ²W|, where the circle with centre c and radius r holds its points.
// Source: Wang's formula, with weights as in docs/even-steps.md.
#pragma once

#include <glm/ext/matrix_double3x3.hpp>
#include <glm/ext/matrix_double4x4.hpp>
#include <glm/geometric.hpp>
#include <span>
#include <vector>

#include "refine/paint/tiler.h"

namespace greville::paint {

/// Points are (x, y, z, 1) times a weight. On screen they are (x w, y w, w, 1) times it.
using Bezier = std::span<const glm::dvec4>;

[[nodiscard]] inline glm::dvec3 position_of(const glm::dvec4& point) {
  return point.w == 1 ? glm::dvec3{point} : glm::dvec3{point} / point.w;
}

/// Of the plane z = 0: from its (x, y, 1) to (x w, y w, w).
[[nodiscard]] inline glm::dmat3 plane_of(const glm::dmat4& to_screen) {
  return {glm::dvec3{to_screen[0]}, glm::dvec3{to_screen[1]}, glm::dvec3{to_screen[3]}};
}

/// Weights may be 2¹⁰⁰ apart, and a zoom adds a halving for each doubling.
inline constexpr int most_halvings = 200;

/// Room for the segments that a recursion makes, which stay where they are.
class BezierStack {
 public:
  /// Gives back what was taken during its life.
  class Scope {
   public:
    explicit Scope(BezierStack& stack) : stack_(stack), used_(stack.used_) {}
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;
    ~Scope() { stack_.used_ = used_; }

    [[nodiscard]] std::span<glm::dvec4> take(std::size_t count);
    [[nodiscard]] Bezier transformed(Bezier segment, const glm::dmat4& matrix);
    [[nodiscard]] std::array<Bezier, 2> split(Bezier segment, double at = 0.5);

   private:
    BezierStack& stack_;
    std::size_t used_;
  };

 private:
  std::vector<std::vector<glm::dvec4>> levels_;
  std::size_t used_ = 0;
};

/// The point at `t`, and its derivative, both homogeneous.
struct Jet {
  glm::dvec4 point;
  glm::dvec4 slope;
};

[[nodiscard]] Jet jet_of_any(Bezier segment, double t);

[[nodiscard]] inline Jet jet_at(Bezier segment, double t) {
  if (segment.size() > 4 || segment.size() < 3) return jet_of_any(segment, t);
  const auto mix = [t](const glm::dvec4& from, const glm::dvec4& to) { return from + (to - from) * t; };
  glm::dvec4 first = mix(segment[0], segment[1]);
  glm::dvec4 second = mix(segment[1], segment[2]);
  if (segment.size() == 4) {
    first = mix(first, second);
    second = mix(second, mix(segment[2], segment[3]));
  }
  return {mix(first, second), (second - first) * static_cast<double>(segment.size() - 1)};
}

/// The (x, y) of a segment's points, each divided by the coordinate `Weight`, which must be positive.
struct Hull {
  Rectangle box;
  /// The square of the steps that keep it within 1 of its chords.
  double demand;
  /// Whether its weights are near enough each other for equal steps.
  bool is_even;
  bool is_polynomial;
};

template <int Weight>
[[nodiscard]] Hull hull_of(Bezier segment) {
  glm::dvec2 low{INFINITY};
  glm::dvec2 high{-INFINITY};
  double least = INFINITY;
  double most = 0;
  for (const glm::dvec4& point : segment) {
    const glm::dvec2 own = point[Weight] == 1 ? glm::dvec2{point} : glm::dvec2{point} / point[Weight];
    low = glm::min(low, own);
    high = glm::max(high, own);
    least = std::min(least, point[Weight]);
    most = std::max(most, point[Weight]);
  }
  double square = 0;
  double of_weight = 0;
  for (std::size_t i = 2; i < segment.size(); ++i) {
    const glm::dvec4 second = (segment[i] - segment[i - 1]) - (segment[i - 1] - segment[i - 2]);
    const glm::dvec2 centred = glm::dvec2{second} - (low + high) * (second[Weight] / 2);
    square = std::max(square, glm::dot(centred, centred));
    of_weight = std::max(of_weight, std::abs(second[Weight]));
  }
  const auto degree = static_cast<double>(segment.size() - 1);
  const double most_second = std::sqrt(square) + (least < most ? of_weight * glm::length(high - low) / 2 : 0);
  return {{low, high}, degree * (degree - 1) * most_second / (8 * least), most <= 4 * least, least == most};
}

[[nodiscard]] inline bool are_apart(const Rectangle& a, const Rectangle& b) {
  return a.z < b.x || a.x > b.z || a.w < b.y || a.y > b.w;
}

/// Adds the edges of a segment on screen. Where it is outside the tiler's area they may be coarse, and wind the same.
void add_chords(Bezier segment, double tolerance_px, BezierStack& stack, Tiler& tiler, int depth = 0);

}  // namespace greville::paint
