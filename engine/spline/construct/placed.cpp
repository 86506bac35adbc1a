#include "spline/construct/placed.h"

#include <glm/ext/matrix_double3x3.hpp>
#include <glm/matrix.hpp>

#include "spline/construct/transposed.h"

namespace greville {

Curve transformed(const Curve& curve, const glm::dmat4& transform) {
  std::vector<glm::dvec3> points = curve.points();
  for (glm::dvec3& point : points) point = transform * glm::dvec4{point, 1};
  return {curve.degree(), curve.knots(), std::move(points), curve.weights()};
}

Surface placed_face(const Surface& face, const glm::dmat4& placement, bool flipped, std::uint32_t first_edge) {
  std::vector<glm::dvec3> points = face.points();
  for (glm::dvec3& point : points) point = placement * glm::dvec4{point, 1};
  std::vector<TrimLoop> loops = face.loops();
  for (TrimLoop& loop : loops) {
    for (TrimCurve& trim : loop.curves) {
      if (trim.edge) *trim.edge += first_edge;
      if (!flipped) continue;
      std::vector<glm::dvec3> swapped = trim.curve.points();
      for (glm::dvec3& point : swapped) std::swap(point.x, point.y);
      trim.curve.move_points(swapped);
      trim.reversed = !trim.reversed;
    }
    if (flipped) std::reverse(loop.curves.begin(), loop.curves.end());
  }
  const Direction u = flipped ? Direction::v : Direction::u;
  // A table one item wide is its own transpose.
  const std::size_t width = flipped ? face.size(Direction::v) : 1;
  return Surface{face.degree(u),       face.degree(other(u)),     face.knots(u),
                 face.knots(other(u)), transposed(points, width), transposed(face.weights(), width)}
      .trimmed(std::move(loops));
}

Box transformed(const Box& box, const glm::dmat4& transform) {
  if (box.empty()) return box;
  const glm::dvec3 middle = box.center();
  const glm::dvec3 half = box.size() / 2.0;
  const glm::dvec4 center = transform[0] * middle.x + transform[1] * middle.y + transform[2] * middle.z + transform[3];
  const glm::dvec4 reach =
      glm::abs(transform[0]) * half.x + glm::abs(transform[1]) * half.y + glm::abs(transform[2]) * half.z;
  return {center - reach, center + reach};
}

double most_stretch(const glm::dmat4& transform) {
  // By Gershgorin's circles.
  const glm::dmat3 linear{transform};
  const glm::dmat3 squares = glm::transpose(linear) * linear;
  const glm::dvec3 sums = glm::abs(squares[0]) + glm::abs(squares[1]) + glm::abs(squares[2]);
  return std::sqrt(std::max({sums.x, sums.y, sums.z}));
}

}  // namespace greville
