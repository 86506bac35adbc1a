// Guarantee: the curve passes through the points and has a continuous second derivative.
// That condition is a diagonally dominant system in the first derivatives at the points, so Gauss-Seidel sweeps at
// least halve its error each time, for open and closed curves alike.
#include "spline/construct/interpolate.h"

#include <algorithm>
#include <glm/geometric.hpp>
#include <utility>

namespace greville {
namespace {

/// One for each bit of a double, and some to spare.
constexpr int sweeps = 64;

struct Chord {
  double length;
  glm::dvec3 direction;
};

/// Drops repeated points, which have no chord.
std::vector<Chord> chords_of(std::vector<glm::dvec3>& points) {
  points.erase(std::unique(points.begin(), points.end()), points.end());
  if (points.size() < 2) throw InvalidSpline("a spline needs at least 2 distinct fit points");
  std::vector<Chord> chords;
  for (std::size_t i = 0; i + 1 < points.size(); ++i) {
    const double length = glm::distance(points[i], points[i + 1]);
    chords.push_back({length, (points[i + 1] - points[i]) / length});
  }
  return chords;
}

/// The derivative that makes the second derivative continuous between two chords.
glm::dvec3 smooth_derivative(const Chord& before, const Chord& after, const glm::dvec3& previous,
                             const glm::dvec3& next) {
  return (after.length * (3.0 * before.direction - previous) + before.length * (3.0 * after.direction - next)) /
         (2 * (before.length + after.length));
}

Curve from_derivatives(const std::vector<glm::dvec3>& points, const std::vector<Chord>& chords,
                       const std::vector<glm::dvec3>& derivatives) {
  std::vector<double> knots(4, 0.0);
  std::vector<glm::dvec3> control{points.front(), points.front() + derivatives.front() * (chords.front().length / 3)};
  for (std::size_t i = 1; i < chords.size(); ++i) {
    // The two inner Bézier points of a span lie on one edge of the control polygon: extend it from the longer span.
    const double before = chords[i - 1].length;
    const double after = chords[i].length;
    const std::size_t other = before > after ? i - 1 : i + 1;
    const double toward = before > after ? -before : after;
    const glm::dvec3 inner = points[i] + derivatives[i] * (toward / 3);
    const glm::dvec3 outer = points[other] - derivatives[other] * (toward / 3);
    control.push_back(inner + (inner - outer) * (std::min(before, after) / std::max(before, after)));
    knots.push_back(knots.back() + before);
  }
  control.push_back(points.back() - derivatives.back() * (chords.back().length / 3));
  control.push_back(points.back());
  knots.resize(knots.size() + 4, knots.back() + chords.back().length);
  return {3, std::move(knots), std::move(control)};
}

}  // namespace

Curve interpolate_open(std::vector<glm::dvec3> points, const std::optional<glm::dvec3>& start_tangent,
                       const std::optional<glm::dvec3>& end_tangent) {
  const std::vector<Chord> chords = chords_of(points);
  const std::size_t last = chords.size();
  std::vector<glm::dvec3> derivatives(points.size(), glm::dvec3{0});
  const auto at_end = [](const std::optional<glm::dvec3>& tangent, const Chord& chord, const glm::dvec3& neighbor) {
    return tangent ? glm::normalize(*tangent) : (3.0 * chord.direction - neighbor) / 2.0;
  };
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    derivatives[0] = at_end(start_tangent, chords.front(), derivatives[1]);
    for (std::size_t i = 1; i < last; ++i) {
      derivatives[i] = smooth_derivative(chords[i - 1], chords[i], derivatives[i - 1], derivatives[i + 1]);
    }
    derivatives[last] = at_end(end_tangent, chords.back(), derivatives[last - 1]);
  }
  return from_derivatives(points, chords, derivatives);
}

Curve interpolate_closed(std::vector<glm::dvec3> points) {
  if (!points.empty()) points.push_back(points.front());
  const std::vector<Chord> chords = chords_of(points);
  const std::size_t count = chords.size();
  std::vector<glm::dvec3> derivatives(points.size(), glm::dvec3{0});
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    for (std::size_t i = 0; i < count; ++i) {
      const std::size_t previous = (i + count - 1) % count;
      derivatives[i] =
          smooth_derivative(chords[previous], chords[i], derivatives[previous], derivatives[(i + 1) % count]);
    }
  }
  derivatives.back() = derivatives.front();
  return from_derivatives(points, chords, derivatives);
}

}  // namespace greville
