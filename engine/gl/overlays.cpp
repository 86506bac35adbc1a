#include "gl/overlays.h"

#include <algorithm>

#include "refine/frustum.h"

namespace greville::gl {
namespace {

/// More than the radius of any marker.
constexpr double margin_px = 32;

void add_point(Points& points, const Frustum& frustum, const glm::dvec3& point) {
  const glm::dvec3 clip = frustum.projection().clip(point);
  if (frustum.sides_beyond(clip) == 0) points.emplace_back(glm::dvec2{clip} / clip.z);
}

void add_edge(Points& points, const Frustum& frustum, const glm::dvec3& start, const glm::dvec3& end) {
  if (const std::optional<Interval> inside = frustum.clip(start, end)) {
    points.emplace_back(frustum.position_between(start, end, inside->start));
    points.emplace_back(frustum.position_between(start, end, inside->end));
  }
}

void add_knots(Points& points, const Frustum& frustum, const Curve& curve, std::span<const double> knots) {
  const auto end = knots.end() - curve.degree();
  for (auto knot = knots.begin() + curve.degree(); knot < end; knot = std::upper_bound(knot, end, *knot)) {
    add_point(points, frustum, evaluate(curve, *knot));
  }
}

}  // namespace

Points control_edges(const Scene& scene, const View& view) {
  const Frustum frustum{view, margin_px};
  Points points;
  for (const SceneCurve& item : scene.curves) {
    const std::vector<glm::dvec3>& polygon = item.curve.points();
    const std::vector<double>& knots = item.curve.knots();
    for (std::size_t i = 1; i < polygon.size(); ++i) {
      const bool breaks = knots[i] == knots[i + item.curve.degree()];
      if (!breaks)
        add_edge(points, frustum, frustum.projection().clip(polygon[i - 1]), frustum.projection().clip(polygon[i]));
    }
  }
  return points;
}

Points control_points(const Scene& scene, const View& view) {
  const Frustum frustum{view, margin_px};
  Points points;
  for (const SceneCurve& item : scene.curves) {
    for (const glm::dvec3& point : item.curve.points()) add_point(points, frustum, point);
  }
  return points;
}

Points own_knots(const Scene& scene, const View& view) {
  const Frustum frustum{view, margin_px};
  Points points;
  for (const SceneCurve& item : scene.curves) add_knots(points, frustum, item.curve, item.curve.knots());
  return points;
}

Points refined_knots(const Scene& scene, const Frame& frame, const View& view) {
  const Frustum frustum{view, margin_px};
  Points points;
  for (std::size_t i = 0; i < frame.details.size(); ++i) {
    const std::vector<double>& knots = frame.details[i].knots;
    if (!knots.empty()) add_knots(points, frustum, scene.curves.at(frame.polylines[i].curve).curve, knots);
  }
  return points;
}

}  // namespace greville::gl
