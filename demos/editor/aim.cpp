#include "editor/aim.h"

#include "spline/knots.h"
#include "spline/plane/vectors.h"
#include "viewer/picking.h"

namespace greville::app {
namespace {

double depth_in(const View& view, const glm::dvec3& point) {
  return glm::dot(point - view.target, view.ahead());
}

double units_per_pixel_at(const View& view, const glm::dvec3& point) {
  return (1 + depth_in(view, point) * view.inverse_distance()) / view.pixels_per_unit;
}

/// About this many parameters, the same number in each span.
std::vector<double> spread_over(std::span<const double> knots, int degree, std::size_t count) {
  const std::vector<Interval> spans = ranges_between(knots, degree, 1);
  const int steps = static_cast<int>(count / spans.size()) + 1;
  std::vector<double> parameters{spans.front().start};
  for (const auto [start, end] : spans) {
    for (int i = 1; i <= steps; ++i) parameters.push_back(std::lerp(start, end, static_cast<double>(i) / steps));
  }
  return parameters;
}

/// A few parameters between the neighbours of this one.
std::vector<double> spread_around(const std::vector<double>& parameters, std::size_t index, std::size_t reach) {
  constexpr int steps = 8;
  const double start = parameters[index - std::min(index, reach)];
  const double end = parameters[std::min(index + reach, parameters.size() - 1)];
  std::vector<double> finer;
  for (int i = 0; i <= steps; ++i) finer.push_back(std::lerp(start, end, static_cast<double>(i) / steps));
  return finer;
}

glm::dvec2 parameters_nearest(const Surface& surface, const glm::dvec3& point) {
  constexpr int rounds = 12;
  std::vector<double> us = spread_over(surface.knots(Direction::u), surface.degree(Direction::u), 24);
  std::vector<double> vs = spread_over(surface.knots(Direction::v), surface.degree(Direction::v), 24);
  for (int round = 1;; ++round) {
    std::pair<std::size_t, std::size_t> best;
    double least = INFINITY;
    for (std::size_t i = 0; i < us.size(); ++i) {
      const Curve line = iso_curve(surface, Direction::v, us[i]);
      for (std::size_t j = 0; j < vs.size(); ++j) {
        const double distance = glm::distance(evaluate(line, vs[j]), point);
        if (distance < least) std::tie(least, best) = std::pair{distance, std::pair{i, j}};
      }
    }
    if (round == rounds) return {us[best.first], vs[best.second]};
    us = spread_around(us, best.first, 2);
    vs = spread_around(vs, best.second, 2);
  }
}

}  // namespace

double Aim::distance_to(const glm::dvec3& point) const {
  const std::optional<glm::dvec2> shown = view.project(point);
  return shown ? glm::distance(*shown, position) : INFINITY;
}

glm::dvec3 Aim::level_with(const glm::dvec3& point) const {
  const std::optional<glm::dvec2> shown = view.project(point);
  if (!shown) return view.unproject(position);
  const glm::dvec2 way = (position - *shown) * units_per_pixel_at(view, point);
  return point + view.right * way.x + view.up * way.y;
}

std::optional<std::size_t> Aim::point_among(std::span<const glm::dvec3> points) const {
  std::optional<std::size_t> found;
  double least = reach_px;
  for (std::size_t i = 0; i < points.size(); ++i) {
    const double distance = distance_to(points[i]);
    const bool ties = found && std::abs(distance - least) < 0.5;
    if (ties ? depth_in(view, points[i]) >= depth_in(view, points[*found]) : distance > least) continue;
    found = i;
    least = distance;
  }
  return found;
}

std::optional<std::size_t> Aim::curve_in(const Frame& frame) const {
  std::optional<std::size_t> found;
  double least = reach_px;
  for (const Polyline& line : frame.polylines) {
    for (std::size_t i = 1; i < line.vertices.size(); ++i) {
      const double distance = distance_to_segment(position, line.vertices[i - 1], line.vertices[i]);
      if (distance > least) continue;
      found = line.curve;
      least = distance;
    }
  }
  return found;
}

double Aim::parameter_on(const Curve& curve) const {
  // Each round halves the range, down to what the deepest zoom can tell apart.
  constexpr int rounds = 40;
  std::vector<double> parameters = spread_over(curve.knots(), curve.degree(), 400);
  for (int round = 1;; ++round) {
    std::size_t best = 0;
    double least = INFINITY;
    std::optional<glm::dvec2> before;
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      const std::optional<glm::dvec2> shown = view.project(evaluate(curve, parameters[i]));
      const double distance = shown ? distance_to_segment(position, before.value_or(*shown), *shown) : INFINITY;
      if (distance < least) std::tie(least, best) = std::pair{distance, i};
      before = shown;
    }
    if (round == rounds) return parameters[best];
    parameters = spread_around(parameters, best, 2);
  }
}

std::optional<SplineHit> spline_under(const Aim& aim, const Scene& scene, const Frame& frame) {
  const std::optional<SurfaceHit> hit = pick_surface(frame, aim.view, aim.position);
  if (const std::optional<std::size_t> index = aim.curve_in(frame)) {
    const Curve& curve = scene.curves[*index].curve;
    const double t = aim.parameter_on(curve);
    // A curve that lies on a sloping surface is a little behind it at the pointer.
    if (!hit || depth_in(aim.view, evaluate(curve, t)) - depth_in(aim.view, hit->point) <
                    3 * aim.reach_px * units_per_pixel_at(aim.view, hit->point)) {
      return SplineHit{{false, *index}, {t, 0}};
    }
  }
  if (!hit) return std::nullopt;
  return SplineHit{{true, hit->surface}, parameters_nearest(scene.surfaces[hit->surface].surface, hit->point)};
}

}  // namespace greville::app
