#include "gl/overlays.h"

#include <algorithm>
#include <utility>

#include "refine/common/frustum.h"
#include "spline/trim/region.h"

namespace greville::gl {
namespace {

/// Turns points of the model into strokes.
class Pen {
 public:
  explicit Pen(const View& view) : frustum_(view, margin_px) {}

  void dot(const glm::dvec3& point) {
    const glm::dvec3 clip = frustum_.projection().clip(point);
    if (frustum_.sides_beyond(clip) == 0)
      strokes_.push_back({{glm::dvec2{clip} / clip.z, frustum_.projection().depth(point)}, {}});
  }

  /// With `joined`, it goes on from the last line if that ended here in view.
  void line(const glm::dvec3& start, const glm::dvec3& end, bool joined = false) {
    const glm::dvec3 from = frustum_.projection().clip(start);
    const glm::dvec3 to = frustum_.projection().clip(end);
    const std::optional<Interval> inside = frustum_.clip(from, to);
    joined = std::exchange(reached_end_, inside && inside->end == 1) && joined;
    if (!inside) return;
    const auto add = [&](double share, std::uint8_t flags) {
      const double depth = std::lerp(frustum_.projection().depth(start), frustum_.projection().depth(end), share);
      strokes_.push_back({{frustum_.position_between(from, to, share), depth}, {}, flags});
    };
    if (joined) {
      strokes_.back().flags |= LinePoint::leads_on;
    } else {
      add(inside->start, LinePoint::leads_on);
    }
    add(inside->end, LinePoint::follows);
  }

  void knots(const Curve& curve, std::span<const double> knots) {
    const auto end = knots.end() - curve.degree();
    for (auto knot = knots.begin() + curve.degree(); knot < end; knot = std::upper_bound(knot, end, *knot)) {
      dot(evaluate(curve, *knot));
    }
  }

  /// A row of control points, `stride` apart.
  void polygon(const glm::dvec3* points, std::size_t stride, std::span<const double> knots, int degree) {
    for (std::size_t i = 1; i + degree + 1 < knots.size(); ++i) {
      const bool breaks = knots[i] == knots[i + degree];
      if (!breaks) line(points[(i - 1) * stride], points[i * stride]);
    }
  }

  [[nodiscard]] Strokes finish() { return std::move(strokes_); }

 private:
  /// More than the radius of any marker.
  static constexpr double margin_px = 32;

  Frustum frustum_;
  Strokes strokes_;
  bool reached_end_ = false;
};

}  // namespace

Strokes control_edges(std::span<const SceneCurve> curves, std::span<const SceneSurface> surfaces, const View& view) {
  Pen pen{view};
  for (const auto& [curve, color] : curves) pen.polygon(curve.points().data(), 1, curve.knots(), curve.degree());
  for (const SceneSurface& item : surfaces) {
    const Surface& surface = item.surface;
    const std::size_t size_v = surface.size(Direction::v);
    for (const Direction along : directions) {
      const bool is_u = along == Direction::u;
      for (int row = 0; row < surface.size(other(along)); ++row) {
        pen.polygon(&surface.points()[is_u ? row : row * size_v], is_u ? size_v : 1, surface.knots(along),
                    surface.degree(along));
      }
    }
  }
  return pen.finish();
}

Strokes control_points(std::span<const SceneCurve> curves, std::span<const SceneSurface> surfaces, const View& view) {
  Pen pen{view};
  for (const SceneCurve& item : curves) {
    for (const glm::dvec3& point : item.curve.points()) pen.dot(point);
  }
  for (const SceneSurface& item : surfaces) {
    for (const glm::dvec3& point : item.surface.points()) pen.dot(point);
  }
  return pen.finish();
}

Strokes own_knots(const Scene& scene, const View& view) {
  Pen pen{view};
  for (const SceneCurve& item : scene.curves) pen.knots(item.curve, item.curve.knots());
  return pen.finish();
}

Strokes refined_knots(const Scene& scene, const Frame& frame, const View& view) {
  Pen pen{view};
  for (std::size_t i = 0; i < frame.details.size(); ++i) {
    const std::vector<double>& knots = frame.details[i].knots;
    if (!knots.empty()) pen.knots(scene.curves.at(frame.polylines[i].curve).curve, knots);
  }
  return pen.finish();
}

Strokes knot_lines(std::span<const SceneSurface> surfaces, const View& view, Refiner& refiner) {
  const std::vector<SceneCurve>& known = refiner.scene().curves;
  std::size_t count = 0;
  for (const SceneSurface& item : surfaces) {
    for (const Curve& curve : knot_curves(item.surface)) {
      if (count == known.size()) refiner.add(SceneCurve{curve});
      const Curve& old = known[count].curve;
      const bool is_same =
          old.points() == curve.points() && old.knots() == curve.knots() && old.weights() == curve.weights();
      if (!is_same) refiner.replace(count, SceneCurve{curve});
      ++count;
    }
  }
  while (known.size() > count) refiner.remove_curve(known.size() - 1);
  if (count == 0) return {};
  Pen pen{view};
  for (const Detail& detail : refiner.refine(view, {.details = true}).details) {
    for (std::size_t i = 1; i < detail.points.size(); ++i) pen.line(detail.points[i - 1], detail.points[i], i > 1);
  }
  return pen.finish();
}

}  // namespace greville::gl
