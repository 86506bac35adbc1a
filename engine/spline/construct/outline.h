// A pen that turns lines, Bézier segments and elliptic arcs into splines.
//
// Guarantee: arcs are exact rational quadratics, and are built from their start, not their centre, so that a radius
// far larger than the arc costs no digits.
#pragma once

#include <greville/curve.h>

#include <cstdint>
#include <functional>
#include <glm/ext/matrix_double2x2.hpp>
#include <glm/ext/vector_double2.hpp>
#include <initializer_list>
#include <vector>

namespace greville {

/// Segments of one kind that follow each other become one curve, so that a line is never drawn as a cubic.
class Outline {
 public:
  /// `on_growth` hears the numbers of curves and control points before each segment, and may throw to stop there.
  explicit Outline(std::function<void(std::size_t, std::size_t)> on_growth = {}) : on_growth_(std::move(on_growth)) {}

  /// What lies between two moves, if the pen was put down there. A dot has no curves.
  struct Subpath {
    glm::dvec2 start;
    std::size_t end_curve;
    bool closed;
  };

  /// After `finish`.
  [[nodiscard]] std::span<const Subpath> subpaths() const { return subpaths_; }
  [[nodiscard]] glm::dvec2 position() const { return position_; }

  void move_to(glm::dvec2 point);
  /// The control points after the pen's position: one for a line, two for a quadratic, three for a cubic.
  /// A segment that never leaves the position is dropped.
  void segment_to(std::initializer_list<glm::dvec2> points);
  /// An arc to `end` that turns by `sweep` radians, less than a full turn, on a circle that `shape` then stretches.
  void arc_to(glm::dvec2 end, double sweep, const glm::dmat2& shape = glm::dmat2{1});
  /// A line back to the last move.
  void close();
  /// The arc of `center + cos θ · first_axis + sin θ · second_axis` from θ = `start`, on its own.
  void ellipse(glm::dvec2 center, glm::dvec2 first_axis, glm::dvec2 second_axis, double start, double sweep);

  /// Hands over the curves so far.
  [[nodiscard]] std::vector<Curve> finish();

 private:
  enum class Kind : std::uint8_t { line = 1, quadratic, cubic, arc };

  /// Starts another segment of this kind.
  void begin(Kind kind);
  void end_curve();
  void end_subpath(bool closed);
  /// `radial` leads from the centre to the pen, and `tangent` is the derivative there.
  void arc(glm::dvec2 radial, glm::dvec2 tangent, double sweep, glm::dvec2 end);

  std::function<void(std::size_t, std::size_t)> on_growth_;
  /// Of `curves_`.
  std::size_t point_count_ = 0;
  glm::dvec2 start_{0};
  glm::dvec2 position_{0};
  Kind kind_ = Kind::line;
  std::vector<glm::dvec3> points_;
  std::vector<double> weights_;
  std::vector<Curve> curves_;
  bool is_down_ = false;
  std::vector<Subpath> subpaths_;
};

}  // namespace greville
