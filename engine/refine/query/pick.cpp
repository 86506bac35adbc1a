#include <greville/pick.h>

#include <glm/matrix.hpp>

#include "refine/common/frustum.h"
#include "refine/query/pick_model.h"
#include "spline/construct/placed.h"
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

/// A frame, and how it is placed in the model.
struct Placed {
  const Scene& scene;
  const Frame& frame;
  glm::dmat4 to_model{1};
  /// As `Instance::is_shared`.
  bool is_shared = false;
  /// For the scene, where the frame may be of a copy that has had some of the transform already.
  std::optional<glm::dmat4> part_to_model = std::nullopt;
};

bool is_kept(const glm::dvec3& point, std::span<const glm::dvec4> sections) {
  return std::ranges::all_of(sections, [&](const glm::dvec4& plane) {
    return glm::dot(plane, glm::dvec4{point, 1}) <= 0;
  });
}

std::optional<SplineHit> hit_curve(const Scene& scene, std::size_t index, const glm::dmat4& to_model, const View& view,
                                   glm::dvec2 position) {
  const Curve& curve = scene.curves.at(index).curve;
  const double t = nearest_parameter(to_model == glm::dmat4{1} ? curve : transformed(curve, to_model), view, position);
  return SplineHit{false, index, {t, 0}, evaluate(curve, t)};
}

/// Narrows `reach_px` to the distance of the curve that it finds.
std::optional<SplineHit> pick_curve(const Placed& placed, const View& view, glm::dvec2 position, double& reach_px) {
  const glm::dmat4 mesh_to_model = placed.to_model * placed.frame.mesh_to_model;
  std::optional<std::uint32_t> found;
  for (const Polyline& line : placed.frame.polylines) {
    std::optional<glm::dvec2> before;
    for (std::size_t i = 0; i < line.vertices.size(); ++i) {
      const std::optional<glm::dvec2> own =
          placed.is_shared ? view.project(mesh_to_model * glm::dvec4{line.vertices[i], line.depths[i], 1})
                           : line.vertices[i];
      const double distance = before && own ? distance_to_segment(position, *before, *own) : INFINITY;
      if (distance <= reach_px) std::tie(found, reach_px) = std::pair{line.curve, distance};
      before = own;
    }
  }
  return found ? hit_curve(placed.scene, *found, placed.part_to_model.value_or(placed.to_model), view, position)
               : std::nullopt;
}

/// Where the line meets the surface near `point`, by Newton's method. Where it only grazes it, the nearest point.
SurfaceFoot foot_on_line(const Surface& surface, glm::dvec3 point, const glm::dvec3& direction, glm::dvec2 guess) {
  SurfaceFoot best = nearest_foot(surface, point, guess, {.stays_in_domain = true});
  for (int step = 0; step < 8; ++step) {
    const glm::dvec3 normal = glm::cross(best.partials[0], best.partials[1]);
    const glm::dvec3 next = point + direction * (glm::dot(best.point - point, normal) / glm::dot(direction, normal));
    if (!std::isfinite(next.x)) break;
    const SurfaceFoot foot = nearest_foot(surface, next, best.uv, {.stays_in_domain = true});
    if (!(glm::distance(foot.point, next) < glm::distance(best.point, point))) break;
    std::tie(best, point) = std::pair{foot, next};
  }
  return best;
}

/// Narrows `nearest` to the depth of the surface that it finds.
std::optional<SplineHit> pick_surface(const Placed& placed, const View& view, glm::dvec2 position,
                                      std::span<const glm::dvec4> sections, double& nearest) {
  const Frame& frame = placed.frame;
  const glm::dmat4 mesh_to_model = placed.to_model * frame.mesh_to_model;
  const Projection projection{view};
  const glm::dmat4 to_screen = projection.from_mesh(mesh_to_model);
  std::optional<SplineHit> hit;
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
      SplineHit own{true, mesh.surface};
      for (int k = 0; k < 3; ++k) {
        own.parameters += glm::dvec2{mesh.vertices[triangle[k]].uv} * shares[k];
        own.point += glm::dvec3{mesh_to_model * glm::dvec4{mesh.vertices[triangle[k]].position, 1}} * shares[k];
      }
      if (is_kept(own.point, sections)) std::tie(hit, nearest) = std::pair{own, depth};
    }
  }
  if (!hit) return hit;
  const Surface& surface = placed.scene.surfaces.at(hit->index).surface;
  const glm::dmat4 to_part = glm::inverse(placed.part_to_model.value_or(placed.to_model));
  const glm::dvec3 in_part{to_part * glm::dvec4{hit->point, 1}};
  const glm::dvec2 start = parameters_at(surface, hit->parameters);
  if (!std::isfinite(in_part.x)) return SplineHit{true, hit->index, start, evaluate(surface, start)};
  const glm::dvec3 sight = view.ahead() + (view.unproject(position) - view.target) * view.inverse_distance();
  const SurfaceFoot foot = foot_on_line(surface, in_part, glm::dmat3{to_part} * sight, start);
  return SplineHit{true, hit->index, foot.uv, foot.point};
}

/// The nearest curve and the foremost surface so far.
class Picker {
 public:
  Picker(const View& view, glm::dvec2 position, double reach_px, std::span<const glm::dvec4> sections)
      : view_(view), position_(position), reach_px_(reach_px), curve_px_(reach_px), sections_(sections) {}

  void add(const Placed& placed, std::optional<ObjectId> object) {
    const auto in_model = [&](const SplineHit& hit) {
      return Hit{object, hit, placed.part_to_model.value_or(placed.to_model) * glm::dvec4{hit.point, 1}};
    };
    double reach_px = curve_px_;
    if (const std::optional<SplineHit> hit = pick_curve(placed, view_, position_, reach_px);
        hit && is_kept(in_model(*hit).point, sections_)) {
      std::tie(curve_, curve_px_) = std::pair{in_model(*hit), reach_px};
    }
    if (const std::optional<SplineHit> hit = pick_surface(placed, view_, position_, sections_, depth_))
      surface_ = in_model(*hit);
  }

  void add_unrefined(const Scene& scene, std::uint32_t index) {
    Box box;
    for (const glm::dvec3& point : scene.curves[index].curve.points()) box.include(point);
    if (!may_reach(box)) return;
    const std::optional<SplineHit> hit = hit_curve(scene, index, glm::dmat4{1}, view_, position_);
    const double distance = glm::distance(view_.project(hit->point).value_or(glm::dvec2{INFINITY}), position_);
    if (distance <= curve_px_) std::tie(curve_, curve_px_) = std::pair{Hit{std::nullopt, hit, hit->point}, distance};
  }

  [[nodiscard]] bool may_reach(const Box& box) const {
    const Projection projection{view_};
    const glm::dvec3 center = projection.clip(box.center());
    const glm::dvec3 reach = projection.reach(half_sides(box));
    const glm::dvec2 apart =
        glm::abs(glm::dvec2{center} - position_ * center.z) - glm::dvec2{reach} - glm::abs(position_) * reach.z;
    return std::max(apart.x, apart.y) <= (reach_px_ + 1) * (center.z + reach.z);
  }

  [[nodiscard]] std::optional<Hit> result() const {
    if (!curve_ || !surface_) return curve_ ? curve_ : surface_;
    // A curve that lies on a sloping surface is a little behind it at the position.
    const double slack = 3 * reach_px_ * Projection{view_}.clip(surface_->point).z / view_.pixels_per_unit;
    return glm::dot(curve_->point - surface_->point, view_.ahead()) < slack ? curve_ : surface_;
  }

 private:
  const View& view_;
  glm::dvec2 position_;
  double reach_px_;
  double curve_px_;
  double depth_ = INFINITY;
  std::span<const glm::dvec4> sections_;
  std::optional<Hit> curve_;
  std::optional<Hit> surface_;
};

}  // namespace

std::optional<SplineHit> pick(const Scene& scene, const Frame& frame, const View& view, glm::dvec2 position,
                              double reach_px) {
  Picker picker{view, position, reach_px, {}};
  picker.add({scene, frame}, std::nullopt);
  return picker.result().value_or(Hit{}).spline;
}

std::optional<Hit> pick_in_model(const Model& model, const Frame& frame, std::span<const std::uint32_t> painted,
                                 glm::dvec2 position, double reach_px, std::span<const glm::dvec4> sections) {
  Picker picker{frame.view, position, reach_px, sections};
  picker.add({model.own().scene, frame}, std::nullopt);
  for (const std::uint32_t curve : painted) picker.add_unrefined(model.own().scene, curve);
  for (const Instance& instance : frame.instances) {
    if (!picker.may_reach({instance.center - instance.radius, instance.center + instance.radius})) continue;
    picker.add({model.part(instance.part).scene, *instance.frame, instance.to_model, instance.is_shared,
                model.placement(instance.object)},
               instance.object);
  }
  return picker.result();
}

}  // namespace greville
