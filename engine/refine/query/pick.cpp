#include <greville/pick.h>

#include "refine/common/projection.h"
#include "spline/knots.h"
#include "spline/nearest.h"
#include "spline/plane/vectors.h"

namespace greville {
namespace {

/// Among some hundred chords, and then again and again between the neighbours of the best.
double nearest_parameter(const Curve& curve, const View& view, glm::dvec2 position) {
  std::vector<Interval> ranges = ranges_between(curve, 1);
  Interval best = ranges.front();
  for (int round = 0; round < 40; ++round) {
    const std::size_t steps = round == 0 ? 400 / ranges.size() + 4 : 8;
    double least = INFINITY;
    for (const auto [start, end] : ranges) {
      std::optional<glm::dvec2> before;
      for (std::size_t i = 0; i <= steps; ++i) {
        const double step = (end - start) / static_cast<double>(steps);
        const double t = std::min(start + step * static_cast<double>(i), end);
        const std::optional<glm::dvec2> shown = view.project(evaluate(curve, t));
        const double distance = shown ? distance_to_segment(position, before.value_or(*shown), *shown) : INFINITY;
        if (distance < least) std::tie(least, best) = std::pair{distance, Interval{t - 2 * step, t + step}};
        before = shown;
      }
    }
    ranges = {{std::max(best.start, curve.domain().start), std::min(best.end, curve.domain().end)}};
  }
  return (ranges[0].start + ranges[0].end) / 2;
}

std::optional<SplineHit> pick_curve(const Scene& scene, const Frame& frame, const View& view, glm::dvec2 position,
                                    double reach_px) {
  std::optional<std::uint32_t> found;
  for (const Polyline& line : frame.polylines) {
    for (std::size_t i = 1; i < line.vertices.size(); ++i) {
      const double distance = distance_to_segment(position, line.vertices[i - 1], line.vertices[i]);
      if (distance <= reach_px) std::tie(found, reach_px) = std::pair{line.curve, distance};
    }
  }
  if (!found) return std::nullopt;
  const Curve& curve = scene.curves.at(*found).curve;
  const double t = nearest_parameter(curve, view, position);
  return SplineHit{false, *found, {t, 0}, evaluate(curve, t)};
}

std::optional<SplineHit> pick_surface(const Scene& scene, const Frame& frame, const View& view, glm::dvec2 position) {
  const Projection projection{view};
  const glm::dmat4 to_screen = projection.from_mesh(frame.mesh_to_model);
  std::optional<SplineHit> hit;
  double nearest = INFINITY;
  // Sheared so that the line of sight is the z axis, which needs no division and no clipping.
  std::vector<glm::dvec3> sheared;
  for (const Mesh& mesh : frame.meshes) {
    sheared.clear();
    for (const MeshVertex& vertex : mesh.vertices) {
      const glm::dvec3 point{to_screen * glm::dvec4{vertex.position, 1}};
      sheared.emplace_back(glm::dvec2{point} - position * (projection.focal > 0 ? point.z / projection.focal : 1),
                           point.z);
    }
    for (const glm::uvec3& triangle : mesh.triangles) {
      const auto [a, b, c] = std::array{sheared[triangle.x], sheared[triangle.y], sheared[triangle.z]};
      const glm::dvec3 areas = glm::cross(glm::dvec3{a.x, b.x, c.x}, glm::dvec3{a.y, b.y, c.y});
      const glm::dvec3 shares = areas / (areas.x + areas.y + areas.z);
      const double depth = glm::dot(shares, {a.z, b.z, c.z});
      const bool is_inside = shares.x >= 0 && shares.y >= 0 && shares.z >= 0;
      if (!is_inside || !(depth < nearest) || (projection.focal > 0 && depth <= 0)) continue;
      nearest = depth;
      hit = {true, mesh.surface};
      for (int k = 0; k < 3; ++k) {
        hit->parameters += glm::dvec2{mesh.vertices[triangle[k]].uv} * shares[k];
        hit->point += glm::dvec3{mesh.vertices[triangle[k]].position} * shares[k];
      }
    }
  }
  if (!hit) return hit;
  const Surface& surface = scene.surfaces.at(hit->index).surface;
  const SurfaceFoot foot = nearest_foot(surface, frame.mesh_to_model * glm::dvec4{hit->point, 1},
                                        parameters_at(surface, hit->parameters), {.stays_in_domain = true});
  return SplineHit{true, hit->index, foot.uv, foot.point};
}

}  // namespace

std::optional<SplineHit> pick(const Scene& scene, const Frame& frame, const View& view, glm::dvec2 position,
                              double reach_px) {
  const std::optional<SplineHit> curve = pick_curve(scene, frame, view, position, reach_px);
  const std::optional<SplineHit> surface = pick_surface(scene, frame, view, position);
  if (!curve || !surface) return curve ? curve : surface;
  // A curve that lies on a sloping surface is a little behind it at the position.
  const double slack = 3 * reach_px * Projection{view}.clip(surface->point).z / view.pixels_per_unit;
  return glm::dot(curve->point - surface->point, view.ahead()) < slack ? curve : surface;
}

}  // namespace greville
