#include "io/dxf/entities.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/trigonometric.hpp>
#include <numbers>
#include <utility>

#include "io/geometry/trimming.h"

namespace greville::io::dxf {
namespace {

constexpr double full_turn = 2 * std::numbers::pi;
constexpr SplineCodes spline_codes{.degree = 71, .weight = 41, .knot_count = 72, .point_count = 73};

glm::dvec3 extrusion_of(const Record& entity) {
  const glm::dvec3 extrusion = entity.point(210, {0, 0, 1});
  return glm::length(extrusion) > 0 ? glm::normalize(extrusion) : glm::dvec3{0, 0, 1};
}

EntityCurves line_of(const Record& entity) {
  entity.require({10, 20, 11, 21});
  return {{Curve::bezier({position_of(entity), position_of(entity, 11)})}};
}

EntityCurves arc_of(const Record& entity, double start_degrees, double sweep_degrees) {
  entity.require({10, 20, 40});
  const double radius = std::abs(entity.number(40));
  Outline outline;
  if (radius > 0 && sweep_degrees > 0) {
    outline.ellipse(entity.point(10), {radius, 0}, {0, radius}, glm::radians(start_degrees),
                    sweep_degrees / 360 * full_turn);
  }
  return {outline.finish(), from_extrusion(entity, position_of(entity).z)};
}

EntityCurves ellipse_of(const Record& entity) {
  entity.require({10, 20, 11, 21, 40});
  const glm::dvec3 major = entity.point(11);
  const glm::dvec3 across = glm::cross(extrusion_of(entity), major);
  if (glm::length(across) == 0) throw BadEntity{"the major axis is zero, or lies along the extrusion"};
  const glm::dvec3 minor = glm::normalize(across) * glm::length(major) * entity.number(40);
  const double start = entity.number(41);
  const double sweep = sweep_between(start, entity.number(42, full_turn), full_turn);
  Outline outline;
  outline.ellipse({0, 0}, {1, 0}, {0, 1}, start, sweep > 0 ? sweep : full_turn);
  return {outline.finish(),
          {glm::dvec4{major, 0}, glm::dvec4{minor, 0}, glm::dvec4{0}, glm::dvec4{entity.point(10), 1}}};
}

EntityCurves flat_polyline_of(const Record& entity, std::span<const Record> vertices, double elevation,
                              Outline outline) {
  add_polyline(outline, vertices, entity.has_flag(1));
  return {outline.finish(), from_extrusion(entity, elevation)};
}

EntityCurves polyline_of(const Record& entity, std::span<const Record> followers, Outline outline) {
  constexpr unsigned in_space = 8;
  constexpr unsigned frame_of_a_fitted_spline = 16;
  std::vector<Record> vertices{followers.begin(), followers.end()};
  std::erase_if(vertices, [](const Record& vertex) { return vertex.type() != "VERTEX"; });
  const std::size_t in_frame =
      std::erase_if(vertices, [](const Record& vertex) { return vertex.has_flag(frame_of_a_fitted_spline); });
  if (in_frame > 0 && vertices.empty()) throw BadEntity{"it has the frame of a fitted spline, but not its vertices"};
  if (is_mesh(entity)) return mesh_of(entity, vertices);
  if (vertices.size() < 2) return EntityCurves{};
  if (!entity.has_flag(in_space)) {
    const double elevation = entity.number(30, entity.number(38, vertices[0].number(30)));
    return flat_polyline_of(entity, vertices, elevation, std::move(outline));
  }

  if (entity.has_flag(1)) vertices.push_back(vertices.front());
  std::vector<glm::dvec3> points;
  for (const Record& vertex : vertices) {
    vertex.require({10, 20});
    points.push_back(vertex.point(10));
  }
  return {{polyline(std::move(points))}};
}

/// A HELIX is a SPLINE followed by its own description, which uses the same group codes.
Record spline_part(const Record& entity) {
  const std::span<const Tag> tags = entity.tags();
  const auto helix = std::find_if(tags.begin(), tags.end(),
                                  [](const Tag& tag) { return tag.code == 100 && tag.text() == "AcDbHelix"; });
  return Record{{tags.begin(), helix}};
}

EntityCurves spline_shape_of(const Record& entity) {
  const bool closed = entity.has_flag(1 | 2);
  EntityCurves shape;
  shape.curves.push_back(spline_of(spline_part(entity), spline_codes, closed));
  if (closed && !ends_meet(shape.curves.front()))
    shape.doubt = "is marked as closed, but its ends do not meet; it is drawn open";
  return shape;
}

}  // namespace

bool ends_meet(const Curve& curve) {
  Box box;
  for (const glm::dvec3& point : curve.points()) box.include(point);
  const double gap = glm::distance(evaluate(curve, curve.domain().start), evaluate(curve, curve.domain().end));
  return gap <= 1e-5 * glm::length(box.size());
}

bool is_mesh(const Record& entity) {
  return entity.type() == "POLYLINE" && entity.has_flag(16 | 64);
}

glm::dvec3 position_of(const Record& entity, int code) {
  return entity.point(code, {0, 0, entity.number(38)});
}

std::optional<EntityCurves> shape_of(Entity records, const Reading& reading) {
  const Record& entity = records.front();
  const std::string_view type = entity.type();
  if (type == "LINE") return line_of(entity);
  if (type == "CIRCLE") return arc_of(entity, 0, 360);
  if (type == "ARC")
    return arc_of(entity, entity.number(50), sweep_between(entity.number(50), entity.number(51, 360), 360));
  if (type == "ELLIPSE") return ellipse_of(entity);
  if (type == "LWPOLYLINE")
    return flat_polyline_of(entity, entity.split(10), entity.number(38), Outline{reading.room_check()});
  if (type == "POLYLINE") return polyline_of(entity, records.subspan(1), Outline{reading.room_check()});
  if (type == "HATCH") return hatch_of(entity, Outline{reading.room_check()});
  if (type == "SPLINE" || type == "HELIX") return spline_shape_of(entity);
  return std::nullopt;
}

glm::dmat4 from_extrusion(const Record& entity, double elevation) {
  const glm::dvec3 z = extrusion_of(entity);
  const bool near_pole = std::abs(z.x) < 1.0 / 64 && std::abs(z.y) < 1.0 / 64;
  const glm::dvec3 x = glm::normalize(glm::cross(near_pole ? glm::dvec3{0, 1, 0} : glm::dvec3{0, 0, 1}, z));
  return {glm::dvec4{x, 0}, glm::dvec4{glm::cross(z, x), 0}, glm::dvec4{z, 0}, glm::dvec4{z * elevation, 1}};
}

void add_polyline(Outline& outline, std::span<const Record> vertices, bool closed) {
  if (vertices.empty()) return;
  for (const Record& vertex : vertices) vertex.require({10, 20});
  outline.move_to(vertices.front().point(10));
  for (std::size_t i = 0; i + (closed ? 0 : 1) < vertices.size(); ++i) {
    // A bulge is the tangent of a quarter of the arc's angle.
    outline.arc_to(vertices[(i + 1) % vertices.size()].point(10), 4 * std::atan(vertices[i].number(42)));
  }
}

double sweep_between(double start, double end, double turn) {
  // Files round a full turn to as few as six digits, either way.
  if (std::abs(std::abs(end - start) - turn) < 1e-6 * turn) return turn;
  const double sweep = std::fmod(end - start, turn);
  return sweep < 0 ? sweep + turn : sweep;
}

}  // namespace greville::io::dxf
