// Chooses the method, and cuts its polylines to the view: these methods know nothing of one.
#include "refine/thesis/classic/classic.h"

#include <utility>

#include "spline/knots.h"

namespace greville::classic {
namespace {

void add_visible(const Job& job, std::uint32_t index, const Points& points, Output& output) {
  std::vector<glm::dvec2> vertices;
  Detail detail;
  const auto finish = [&] {
    if (vertices.empty()) return;
    output.add(job, {index, {}, false}, vertices, detail);
    vertices.clear();
    detail.points.clear();
  };
  glm::dvec3 end = job.frustum.projection().clip(points.front());
  for (std::size_t i = 1; i < points.size(); ++i) {
    const glm::dvec3 start = std::exchange(end, job.frustum.projection().clip(points[i]));
    const auto add = [&](double share) {
      vertices.push_back(job.frustum.position_between(start, end, share));
      if (job.needs_points())
        detail.points.push_back(share < 1 ? points[i - 1] + (points[i] - points[i - 1]) * share : points[i]);
    };
    const std::optional<Interval> inside = job.frustum.clip(start, end);
    if (inside && vertices.empty()) add(inside->start);
    if (inside) add(inside->end);
    if (!inside || inside->end < 1) finish();
  }
  finish();
}

Points sample(const Job& job, const Curve& curve, Interval range) {
  const ClassicSettings& settings = job.settings.classic;
  switch (job.settings.method) {
    case Method::span_uniform:
      return sample_spans(curve, range, settings);
    case Method::recursive_angle:
      return sample_by_angle(curve, range, settings, job.frustum.projection());
    case Method::weighted:
      return sample_by_weight(curve, range, settings, job.frustum.projection());
    default:
      return sample_uniformly(curve, range, settings);
  }
}

std::vector<Points> polylines_of(const Job& job, const Curve& curve, Output& output) {
  const ClassicSettings& settings = job.settings.classic;
  if (job.settings.method == Method::chaikin) {
    if (!is_chaikin_limit(curve, settings)) output.note(Note::not_chaikin_limit);
    return cut_corners(curve, settings.rounds, settings.cutting_ratio);
  }
  if (job.settings.method == Method::lane_riesenfeld) {
    if (std::optional<std::vector<Points>> polylines = take_midpoints(curve, settings.rounds))
      return std::move(*polylines);
    output.note(Note::not_lane_riesenfeld);
    return cut_corners(curve, 0, 0);
  }
  std::vector<Points> polylines;
  for (const Interval range : ranges_between(curve, curve.degree() + 1)) polylines.push_back(sample(job, curve, range));
  return polylines;
}

}  // namespace

void refine(const Job& job, std::uint32_t index, Output& output) {
  if (job.settings.method == Method::subdivide) return subdivide(job, index, output);
  for (const Points& points : polylines_of(job, job.scene.curves[index].curve, output))
    add_visible(job, index, points, output);
}

}  // namespace greville::classic
