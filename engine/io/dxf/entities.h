// The geometry of DXF's entities. Everything here throws `std::invalid_argument` for a bad one.
#pragma once

#include "io/dxf/record.h"
#include "spline/construct/outline.h"

namespace greville::io::dxf {

/// An entity's curves, and the transform that takes them to its block's coordinates.
struct EntityCurves {
  std::vector<Curve> curves;
  glm::dmat4 transform{1};
  /// Of a polyface mesh: for each curve, the face that it belongs to, which may have a colour of its own.
  std::vector<Record> faces = {};
  /// What to warn of, though it is drawn.
  std::string_view doubt = {};
};

/// Nothing for an entity that is not made of curves.
[[nodiscard]] std::optional<EntityCurves> shape_of(Entity records, const Reading& reading);

/// To the six digits that some files round to.
[[nodiscard]] bool ends_meet(const Curve& curve);

/// Whether it is a POLYLINE that stands for faces.
[[nodiscard]] bool is_mesh(const Record& entity);

/// From the groups `code`, `code + 10` and `code + 20`. The oldest files state z once, as the entity's elevation.
[[nodiscard]] glm::dvec3 position_of(const Record& entity, int code = 10);

/// From the coordinate system of the entity's extrusion, by DXF's arbitrary axis algorithm.
[[nodiscard]] glm::dmat4 from_extrusion(const Record& entity, double elevation = 0);

/// Adds the polyline whose vertices have the groups 10, 20 and, for an arc to the next, 42.
void add_polyline(Outline& outline, std::span<const Record> vertices, bool closed);

/// How far it is counter-clockwise from one angle to another, in the same unit as `turn`.
[[nodiscard]] double sweep_between(double start, double end, double turn);

/// The group codes of a spline's parts, which differ between a SPLINE and an edge of a HATCH.
struct SplineCodes {
  int degree;
  int weight;
  int knot_count;
  int point_count;
};

[[nodiscard]] Curve spline_of(const Record& record, const SplineCodes& codes, bool closed);
[[nodiscard]] EntityCurves hatch_of(const Record& entity, Outline outline);
/// Of a HATCH, in its own plane: those that its style fills between, each with its curves in order.
[[nodiscard]] std::vector<std::vector<Curve>> boundaries_of(const Record& entity);
/// The edges of a polygon mesh or a polyface mesh.
[[nodiscard]] EntityCurves mesh_of(const Record& entity, std::span<const Record> vertices);

}  // namespace greville::io::dxf
