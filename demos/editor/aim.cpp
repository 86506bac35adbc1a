#include "editor/aim.h"

#include <glm/geometric.hpp>

namespace greville::app {
namespace {

double depth_in(const View& view, const glm::dvec3& point) {
  return glm::dot(point - view.target, view.ahead());
}

double units_per_pixel_at(const View& view, const glm::dvec3& point) {
  return (1 + depth_in(view, point) * view.inverse_distance()) / view.pixels_per_unit;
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

}  // namespace greville::app
