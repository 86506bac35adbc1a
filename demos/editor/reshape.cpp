#include "editor/reshape.h"

#include <greville/edit.h>

#include <glm/geometric.hpp>

namespace greville::app {
namespace {

std::vector<std::size_t> coinciding_with(const std::vector<glm::dvec3>& points, std::size_t point) {
  Box hull;
  for (const glm::dvec3& each : points) hull.include(each);
  const double reach = 1e-11 * glm::length(hull.size()) + 2e-13 * glm::length(hull.center());
  std::vector<std::size_t> found;
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (glm::distance(points[i], points.at(point)) <= reach) found.push_back(i);
  }
  return found;
}

/// A surface whose shape has changed no longer meets its neighbours.
std::vector<TrimLoop> unshared_loops(const Surface& surface) {
  std::vector<TrimLoop> loops = surface.loops();
  for (TrimLoop& loop : loops) {
    for (TrimCurve& trim : loop.curves) trim.edge.reset();
  }
  return loops;
}

Spline with_net(const SceneCurve& item, std::vector<glm::dvec3> points, std::vector<double> weights) {
  const Curve& curve = item.curve;
  if (curve.dimension() > 1 || !weights.empty()) {
    return SceneCurve{{curve.degree(), curve.knots(), std::move(points), std::move(weights)}, item.color};
  }
  std::vector<double> coefficients;
  coefficients.reserve(points.size());
  for (const glm::dvec3& point : points) coefficients.push_back(point.y);
  return SceneCurve{Curve::function(curve.degree(), curve.knots(), coefficients), item.color};
}

Spline with_net(const SceneSurface& item, std::vector<glm::dvec3> points, std::vector<double> weights) {
  const Surface& old = item.surface;
  const Surface surface{old.degree(Direction::u), old.degree(Direction::v), old.knots(Direction::u),
                        old.knots(Direction::v),  std::move(points),        std::move(weights)};
  return SceneSurface{surface.trimmed(unshared_loops(old)), item.color};
}

}  // namespace

const std::vector<glm::dvec3>& points_of(const Scene& scene, SplineId id) {
  return id.is_surface ? scene.surfaces.at(id.index).surface.points() : scene.curves.at(id.index).curve.points();
}

double weight_of(const Scene& scene, SplineId id, std::size_t point) {
  const std::vector<double>& weights =
      id.is_surface ? scene.surfaces.at(id.index).surface.weights() : scene.curves.at(id.index).curve.weights();
  return weights.empty() ? 1 : weights.at(point);
}

Spline with_point_moved(const Spline& spline, std::size_t point, const glm::dvec3& offset) {
  return std::visit(
      [&](const auto& item) {
        const auto& [shape, color] = item;
        std::vector<glm::dvec3> points = shape.points();
        for (const std::size_t i : coinciding_with(points, point)) points[i] += offset;
        return with_net(item, std::move(points), shape.weights());
      },
      spline);
}

Spline with_weight_scaled(const Spline& spline, std::size_t point, double factor) {
  return std::visit(
      [&](const auto& item) {
        const auto& [shape, color] = item;
        std::vector<double> weights = shape.weights();
        weights.resize(shape.points().size(), 1.0);
        for (const std::size_t i : coinciding_with(shape.points(), point)) weights[i] *= factor;
        return with_net(item, shape.points(), std::move(weights));
      },
      spline);
}

Regraded with_degree_stepped(const Spline& spline, bool up, std::span<const Direction> along) {
  if (const auto* item = std::get_if<SceneCurve>(&spline)) {
    if (up) return {SceneCurve{elevate(item->curve, 1), item->color}};
    const Reduced<Curve> lowered = reduce(item->curve, 1, INFINITY);
    return {SceneCurve{lowered.spline, item->color}, lowered.distance};
  }
  auto [surface, color] = std::get<SceneSurface>(spline);
  double distance = 0;
  for (const Direction direction : along) {
    if (up) {
      surface = elevate(surface, direction, 1);
    } else {
      const Reduced<Surface> lowered = reduce(surface, direction, 1, INFINITY);
      surface = lowered.spline.trimmed(unshared_loops(surface));
      distance += lowered.distance;
    }
  }
  return {SceneSurface{surface, color}, distance};
}

}  // namespace greville::app
