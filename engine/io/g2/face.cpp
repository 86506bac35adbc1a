// A G2 surface as a spline, with its trim curves carried over to that spline's parameters.
//
// Guarantee: the surface is exact. So is a trim curve, unless it crosses the lines of an angle at a slant: a spline
// passes through angles at an uneven pace, so that curve is fitted, until its samples are within 10⁻⁹ of the domain.
#include "io/g2/sources.h"

#include <greville/scene.h>

#include <algorithm>

#include "io/common/reading.h"
#include "io/geometry/smooth_fit.h"
#include "io/geometry/sweeps.h"
#include "spline/construct/transposed.h"

namespace greville::io::g2 {
namespace {

Surface with_directions_swapped(const Surface& surface) {
  const std::size_t width = surface.size(Direction::v);
  return {surface.degree(Direction::v), surface.degree(Direction::u),        surface.knots(Direction::v),
          surface.knots(Direction::u),  transposed(surface.points(), width), transposed(surface.weights(), width)};
}

/// Takes trim curves from the formula's parameters to the spline's.
class Repacing {
 public:
  Repacing(const std::array<ParameterRange, 2>& axes, const std::array<Interval, 2>& ranges)
      : axes_(axes), ranges_(ranges) {}

  [[nodiscard]] Curve of(Curve trim) const {
    const auto is_level = [&](int axis) {
      const auto differ = [&](const glm::dvec3& a, const glm::dvec3& b) {
        return std::abs(a[axis] - b[axis]) > 1e-14 * length(axis);
      };
      return std::ranges::adjacent_find(trim.points(), differ) == trim.points().end();
    };
    // A curve along a parameter line stays on it, and only its ends matter.
    const bool is_exact = is_level(0) || is_level(1) || (!axes_[0].is_angle && !axes_[1].is_angle);
    const Interval domain = trim.domain();
    if (!is_exact) return fitted(trim);
    if (axes_[0].is_angle || axes_[1].is_angle) {
      return {1, {domain.start, domain.start, domain.end, domain.end}, {at(trim, domain.start), at(trim, domain.end)}};
    }
    return trim;
  }

 private:
  [[nodiscard]] double length(int axis) const { return ranges_[axis].end - ranges_[axis].start; }

  [[nodiscard]] glm::dvec3 at(const Curve& trim, double t) const {
    glm::dvec3 point = evaluate(trim, t);
    for (int axis = 0; axis < 2; ++axis) {
      if (axes_[axis].is_angle) point[axis] = parameter_of_angle(point[axis], ranges_[axis]);
    }
    return point;
  }

  [[nodiscard]] Curve fitted(const Curve& trim) const {
    const Interval domain = trim.domain();
    std::vector<cad::Joint> joints;
    for (const double knot : trim.knots()) {
      if (knot < domain.start || knot > domain.end) continue;
      if (joints.empty() || joints.back().t < knot) joints.push_back({knot, trim.degree()});
      --joints.back().continuity;
    }
    const auto path = [&](double t) {
      return SurfaceFoot{.uv = at(trim, t), .partials = {{{1 / length(0), 0, 0}, {0, 1 / length(1), 0}}}};
    };
    cad::SmoothFit fit = cad::fit_smoothly(path, joints, 1e-9);
    if (!(fit.error < 1e-6)) throw BadEntity{"a trim curve cannot be followed on its surface"};
    std::vector<glm::dvec3> points = fit.curve.points();
    points.front() = at(trim, domain.start);
    points.back() = at(trim, domain.end);
    fit.curve.move_points(points);
    return std::move(fit.curve);
  }

  std::array<ParameterRange, 2> axes_;
  std::array<Interval, 2> ranges_;
};

}  // namespace

Surface face_of(const SurfaceSource& source, std::vector<TrimLoop> loops) {
  std::array axes = source.axes;
  if (source.swapped) std::swap(axes[0], axes[1]);
  const auto surface_over = [&](Interval u, Interval v) {
    return source.swapped ? with_directions_swapped(source.over(v, u)) : source.over(u, v);
  };
  if (loops.empty() || source.is_spline) {
    if (!axes[0].bounds || !axes[1].bounds) throw BadEntity{"the surface has no bounds"};
    Surface whole = surface_over(*axes[0].bounds, *axes[1].bounds);
    return loops.empty() ? std::move(whole) : whole.trimmed(std::move(loops));
  }

  Box box;
  for (TrimLoop& loop : loops) {
    for (TrimCurve& trim : loop.curves) {
      std::vector<glm::dvec3> points = trim.curve.points();
      for (glm::dvec3& point : points) {
        point = {axes[0].natural(point.x), axes[1].natural(point.y), 0};
        box.include(point);
      }
      trim.curve.move_points(points);
    }
  }
  const std::array<Interval, 2> ranges{{{box.low.x, box.high.x}, {box.low.y, box.high.y}}};
  if (!(box.size().x > 0 && box.size().y > 0)) throw BadEntity{"the trim curves enclose nothing of the surface"};
  const Surface surface = surface_over(ranges[0], ranges[1]);
  const Repacing repacing{axes, ranges};
  for (TrimLoop& loop : loops) {
    for (TrimCurve& trim : loop.curves) trim.curve = repacing.of(std::move(trim.curve));
  }
  return surface.trimmed(std::move(loops));
}

}  // namespace greville::io::g2
