#include "viewer/picking.h"

#include "gl/depth_scale.h"
#include "spline/plane/vectors.h"

namespace greville::app {
namespace {

constexpr double pick_radius_px = 12;

/// Its w is 1 at the target's depth.
double w_of(const View& view, const glm::dvec3& point) {
  return 1 + glm::dot(point - view.target, view.ahead()) * view.inverse_distance();
}

std::optional<glm::dvec3> pick_curve(const Scene& scene, const View& view, glm::dvec2 position) {
  Refiner refiner{Scene{scene.curves}};
  const Frame& frame = refiner.refine(view, {.details = true});
  std::optional<glm::dvec3> picked;
  double nearest = pick_radius_px;
  for (std::size_t line = 0; line < frame.polylines.size(); ++line) {
    const std::span<const glm::vec2> vertices = frame.polylines[line].vertices;
    const std::vector<glm::dvec3>& points = frame.details[line].points;
    const auto w = [&](std::size_t i) { return w_of(view, points[i]); };
    for (std::size_t i = 1; i < vertices.size(); ++i) {
      const double distance = distance_to_segment(position, vertices[i - 1], vertices[i]);
      if (distance >= nearest) continue;
      nearest = distance;
      const double share = nearest_share(position, vertices[i - 1], vertices[i]);
      picked = glm::mix(points[i - 1], points[i], share * w(i - 1) / std::lerp(w(i), w(i - 1), share));
    }
  }
  return picked;
}

}  // namespace

std::optional<SurfaceHit> pick_surface(const Frame& frame, const View& view, glm::dvec2 position) {
  const glm::dmat4 to_screen = gl::mesh_to_screen(frame.mesh_to_model, view);
  const double focal = gl::focal_px(view);
  std::optional<SurfaceHit> hit;
  double nearest = std::numeric_limits<double>::infinity();
  // Sheared so that the line of sight is the z axis, which needs no division and no clipping.
  std::vector<glm::dvec3> sheared;
  for (const Mesh& mesh : frame.meshes) {
    sheared.clear();
    for (const MeshVertex& vertex : mesh.vertices) {
      const glm::dvec3 point{to_screen * glm::dvec4{vertex.position, 1}};
      sheared.emplace_back(glm::dvec2{point} - position * (focal > 0 ? point.z / focal : 1), point.z);
    }
    for (const glm::uvec3& triangle : mesh.triangles) {
      const glm::dvec3& a = sheared[triangle.x];
      const glm::dvec3& b = sheared[triangle.y];
      const glm::dvec3& c = sheared[triangle.z];
      const glm::dvec3 areas = glm::cross(glm::dvec3{a.x, b.x, c.x}, glm::dvec3{a.y, b.y, c.y});
      const glm::dvec3 shares = areas / (areas.x + areas.y + areas.z);
      if (!(shares.x >= 0 && shares.y >= 0 && shares.z >= 0)) continue;
      const double depth = glm::dot(shares, {a.z, b.z, c.z});
      if (!(depth < nearest) || (focal > 0 && depth <= 0)) continue;
      nearest = depth;
      hit = {mesh.surface, view.unproject(position * (focal > 0 ? depth / focal : 1)) +
                               view.ahead() * ((depth - focal) / view.pixels_per_unit)};
    }
  }
  return hit;
}

glm::dvec3 pick_point(const Scene& scene, const Frame& frame, const View& view, glm::dvec2 position) {
  const std::optional<SurfaceHit> hit = pick_surface(frame, view, position);
  const std::optional<glm::dvec3> on_curve = pick_curve(scene, view, position);
  if (!hit) return on_curve.value_or(view.unproject(position));
  const double reach = pick_radius_px * w_of(view, hit->point) / view.pixels_per_unit;
  return on_curve && glm::dot(*on_curve - hit->point, view.ahead()) < reach ? *on_curve : hit->point;
}

}  // namespace greville::app
