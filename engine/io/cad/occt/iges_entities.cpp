#include "io/cad/occt/iges_entities.h"

#include <IGESBasic_SubfigureDef.hxx>
#include <IGESGeom_BSplineSurface.hxx>
#include <IGESGeom_TrimmedSurface.hxx>
#include <IGESGraph_Color.hxx>
#include <TColStd_HArray1OfReal.hxx>
#include <TColStd_HArray2OfReal.hxx>
#include <TColgp_HArray2OfXYZ.hxx>
#include <TCollection_HAsciiString.hxx>

#include "io/cad/occt/geometry.h"
#include "io/geometry/trimming.h"

namespace greville::io::cad {
namespace {

bool is_trimmed(const Entity& surface, const Interface_Graph& graph) {
  for (Interface_EntityIterator user = graph.Sharings(surface); user.More(); user.Next()) {
    const auto trimmed = Handle(IGESGeom_TrimmedSurface)::DownCast(user.Value());
    if (trimmed && trimmed->HasOuterContour()) return true;
    if (user.Value()->IsKind("IGESGeom_BoundedSurface") || user.Value()->IsKind("IGESSolid_Face")) return true;
  }
  return false;
}

/// Throws `std::invalid_argument`.
Surface surface_of(const IGESGeom_BSplineSurface& spline) {
  std::vector<double> knots_u;
  std::vector<double> knots_v;
  for (int i = -spline.DegreeU(); i <= spline.NbPolesU(); ++i) knots_u.push_back(spline.KnotU(i));
  for (int j = -spline.DegreeV(); j <= spline.NbPolesV(); ++j) knots_v.push_back(spline.KnotV(j));
  std::vector<glm::dvec3> points;
  std::vector<double> weights;
  for (int i = 0; i < spline.NbPolesU(); ++i) {
    for (int j = 0; j < spline.NbPolesV(); ++j) {
      points.push_back(vector_of(spline.Pole(i, j).XYZ()));
      weights.push_back(spline.Weight(i, j));
    }
  }
  return {spline.DegreeU(),   spline.DegreeV(),  std::move(knots_u),
          std::move(knots_v), std::move(points), std::move(weights)};
}

void assign(IGESGeom_BSplineSurface& spline, const Surface& surface) {
  const auto knots_of = [&](Direction along) {
    Handle(TColStd_HArray1OfReal) knots = new TColStd_HArray1OfReal{-surface.degree(along), surface.size(along)};
    std::ranges::copy(surface.knots(along), &knots->ChangeFirst());
    return knots;
  };
  const int last_u = surface.size(Direction::u) - 1;
  const int last_v = surface.size(Direction::v) - 1;
  const Handle(TColStd_HArray2OfReal) weights = new TColStd_HArray2OfReal{0, last_u, 0, last_v};
  const Handle(TColgp_HArray2OfXYZ) poles = new TColgp_HArray2OfXYZ{0, last_u, 0, last_v};
  for (int index = 0; index < poles->NbRows() * poles->NbColumns(); ++index) {
    const glm::dvec3& point = surface.points()[index];
    poles->SetValue(index / (last_v + 1), index % (last_v + 1), {point.x, point.y, point.z});
    weights->SetValue(index / (last_v + 1), index % (last_v + 1), surface.rational() ? surface.weights()[index] : 1);
  }
  const Interval u = surface.domain(Direction::u);
  const Interval v = surface.domain(Direction::v);
  spline.Init(last_u, last_v, surface.degree(Direction::u), surface.degree(Direction::v), false, false,
              !surface.rational(), false, false, knots_of(Direction::u), knots_of(Direction::v), weights, poles,
              u.start, u.end, v.start, v.end);
}

/// The range within the domain. One that is empty says nothing, and an end that differs by round-off is the domain's.
Interval stated_part(Interval range, Interval domain) {
  const double round_off = 1e-6 * (domain.end - domain.start);
  const Interval part{range.start > domain.start + round_off ? range.start : domain.start,
                      range.end < domain.end - round_off ? range.end : domain.end};
  return part.end - part.start > round_off ? part : domain;
}

void cut_to_range(IGESGeom_BSplineSurface& spline) {
  const Interval whole_u{spline.KnotU(0), spline.KnotU(spline.NbPolesU())};
  const Interval whole_v{spline.KnotV(0), spline.KnotV(spline.NbPolesV())};
  // The file has both ends of u and then both of v, which Open CASCADE reads as two corners.
  const Interval u = stated_part({spline.UMin(), spline.VMin()}, whole_u);
  const Interval v = stated_part({spline.UMax(), spline.VMax()}, whole_v);
  if (u.start == whole_u.start && u.end == whole_u.end && v.start == whole_v.start && v.end == whole_v.end) return;
  assign(spline, part_in(surface_of(spline), u, v));
}

std::optional<Color> color_of(const IGESData_IGESEntity& entity) {
  constexpr std::array<std::uint32_t, 8> numbered{0x000000, 0xFF0000, 0x00FF00, 0x0000FF,
                                                  0xFFFF00, 0xFF00FF, 0x00FFFF, 0xFFFFFF};
  if (const auto defined = Handle(IGESGraph_Color)::DownCast(entity.Color())) {
    glm::dvec3 percent{0};
    defined->RGBIntensity(percent.x, percent.y, percent.z);
    return color_of_shares(percent / 100.0);
  }
  const int number = entity.RankColor();
  return number >= 1 && number <= 8 ? std::optional{Color::from_hex(numbered[number - 1])} : std::nullopt;
}

/// Writers blank the curves and surfaces that a face is made of, and a subfigure's definition, and mean no more than
/// that these are not drawn on their own.
bool stands_alone(const Entity& entity, const Entities& entities) {
  const auto is_made_of_it = [](const Entity& user) {
    const int type = Handle(IGESData_IGESEntity)::DownCast(user)->TypeNumber();
    return type < 200 || type > 500;
  };
  return !entity->IsKind("IGESBasic_SubfigureDef") && std::ranges::none_of(entities.users_of(entity), is_made_of_it);
}

}  // namespace

void cut_to_ranges(const Interface_Graph& graph, Reading& reading) {
  for (int i = 1; i <= graph.Size(); ++i) {
    const auto spline = Handle(IGESGeom_BSplineSurface)::DownCast(graph.Entity(i));
    if (!spline || graph.Model()->IsErrorEntity(i) || is_trimmed(spline, graph)) continue;
    try {
      cut_to_range(*spline);
    } catch (const std::invalid_argument&) {
      reading.ignore("range of a surface whose knots or weights are wrong");
    }
  }
}

void read_iges_styles(const Entities& entities, Model& model) {
  for (int i = 1; i <= entities.count(); ++i) {
    const auto entity = Handle(IGESData_IGESEntity)::DownCast(entities[i]);
    const TopoDS_Shape shape = entities.shape_of(entity);
    if (shape.IsNull()) continue;
    const auto figure = Handle(IGESBasic_SubfigureDef)::DownCast(entity);
    const Handle(TCollection_HAsciiString) name = figure              ? figure->Name()
                                                  : entity->HasName() ? entity->NameValue()
                                                                      : nullptr;
    if (name && entity->IsKind("IGESBasic_SingularSubfigure")) {
      model.copy_names.Bind(shape, name->ToCString());
    } else if (name && shape.ShapeType() <= TopAbs_SHELL) {
      model.names[shape.TShape().get()] = name->ToCString();
    }
    constexpr int solid_font = 1;
    const Appearance paint{.surface = color_of(*entity),
                           .curve = color_of(*entity),
                           .dashed = entity->RankLineFont() > solid_font || !entity->LineFont().IsNull(),
                           .hidden = entity->BlankStatus() == 1 && stands_alone(entity, entities)};
    if (entity->IsKind("IGESBasic_SingularSubfigure")) {
      model.copy_paints.push_back({.placements = {shape}, .paint = paint});
    } else {
      model.paints[shape.TShape().get()].cover_with(paint);
    }
  }
}

}  // namespace greville::io::cad
