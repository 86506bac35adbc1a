// Tensor-product B-spline and NURBS surfaces as checked values, with evaluation, normals and knot insertion.
#pragma once

#include <greville/curve.h>

#include <array>
#include <cstdint>
#include <glm/ext/vector_double2.hpp>
#include <optional>

namespace greville {

enum class Direction : std::uint8_t { u, v };

inline constexpr std::array<Direction, 2> directions{Direction::u, Direction::v};

[[nodiscard]] constexpr Direction other(Direction direction) {
  return direction == Direction::u ? Direction::v : Direction::u;
}

struct TrimCurve {
  /// Its x and y are the surface's u and v.
  Curve curve;
  /// Whether the loop runs through it from the end of its domain to the start.
  bool reversed = false;
  /// Trim curves of a scene that have the same number are one edge: they share a domain, and at each parameter they
  /// stand for the same point in space.
  std::optional<std::uint32_t> edge = std::nullopt;
};

/// Each curve starts where the one before ends. A gap is closed by a straight line in (u, v).
struct TrimLoop {
  std::vector<TrimCurve> curves;
  /// False for a hole.
  bool keeps_inside = true;
};

/// A valid spline surface: every way to make one throws `InvalidSpline` otherwise.
/// A knot of multiplicity `degree` is a crease, and one of multiplicity `degree + 1` a break.
class Surface {
 public:
  /// In each direction, the knots are as a curve's, and their number gives the size of the net.
  /// In `points` and `weights`, v runs fastest.
  Surface(int degree_u, int degree_v, std::vector<double> knots_u, std::vector<double> knots_v,
          std::vector<glm::dvec3> points, std::vector<double> weights = {});

  /// The single patch over the unit square.
  [[nodiscard]] static Surface bezier(int degree_u, int degree_v, std::vector<glm::dvec3> points,
                                      std::vector<double> weights = {});

  /// With these loops in place of its own. The smallest loop around a point says whether it is kept, but every hole
  /// cuts an outline: a loop that keeps its inside, and lies mostly outside all larger ones. A point inside no loop is
  /// kept unless there is an outline. Loops may touch, cross and coincide.
  [[nodiscard]] Surface trimmed(std::vector<TrimLoop> loops) const;

  /// Gives the control points new positions, as many as there are. On a throw it is unchanged.
  void move_points(std::span<const glm::dvec3> points);

  [[nodiscard]] int degree(Direction direction) const { return degrees_[static_cast<int>(direction)]; }
  [[nodiscard]] const std::vector<double>& knots(Direction direction) const {
    return knots_[static_cast<int>(direction)];
  }
  /// The number of control points in this direction.
  [[nodiscard]] int size(Direction direction) const {
    return static_cast<int>(knots(direction).size()) - degree(direction) - 1;
  }
  [[nodiscard]] Interval domain(Direction direction) const {
    return {knots(direction)[degree(direction)], knots(direction)[size(direction)]};
  }
  [[nodiscard]] const std::vector<glm::dvec3>& points() const { return points_; }
  /// Positive, or empty for a polynomial surface.
  [[nodiscard]] const std::vector<double>& weights() const { return weights_; }
  [[nodiscard]] bool rational() const { return !weights_.empty(); }
  [[nodiscard]] const std::vector<TrimLoop>& loops() const { return loops_; }

 private:
  std::array<int, 2> degrees_;
  std::array<std::vector<double>, 2> knots_;
  std::vector<glm::dvec3> points_;
  std::vector<double> weights_;
  std::vector<TrimLoop> loops_;
};

/// The point at (u, v), under a curve's rules in each direction. Trimming is ignored.
[[nodiscard]] glm::dvec3 evaluate(const Surface& surface, glm::dvec2 uv);

/// The partial derivative, under the rules of `evaluate`.
[[nodiscard]] glm::dvec3 derivative(const Surface& surface, glm::dvec2 uv, Direction direction);

/// The unit vector along ∂u × ∂v. On a collapsed edge, or where the two are parallel, it is the limit from inside.
/// It is zero where the surface has no area.
[[nodiscard]] glm::dvec3 normal(const Surface& surface, glm::dvec2 uv);

/// The curve that runs along one direction, where the other parameter is `at`.
[[nodiscard]] Curve iso_curve(const Surface& surface, Direction along, double at);

/// The part over these ranges of its domain, clamped, with the same trimming.
[[nodiscard]] Surface part_of(const Surface& surface, Interval range_u, Interval range_v);

/// Inserts all of `knots`, given in any order. The shape and the trimming stay.
[[nodiscard]] Surface insert_knots(const Surface& surface, Direction direction, std::span<const double> knots);

}  // namespace greville
