#include "io/cad/occt/losses.h"

#include <fmt/format.h>

#include <BRep_Tool.hxx>
#include <IGESData_IGESEntity.hxx>
#include <Interface_Check.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepData_UndefinedEntity.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS.hxx>

#include "io/cad/occt/structure.h"
#include "io/common/text.h"

namespace greville::io::cad {
namespace {

/// Parts of Open CASCADE's complaints about names, and about values that only repeat what the others say.
constexpr std::array<std::string_view, 9> harmless_faults{"not a quoted String", "(dimensions)", "(curve_form)",
                                                          "(surface_form)",      "closed",       "(self_intersect)",
                                                          "(knot_spec)",         "(master_rep",  "(uncertainty"};

constexpr std::string_view no_shape = "its values make no shape";

/// Of an entity of STEP, in lower case and without underscores, whether or not this Open CASCADE knows it.
std::string type_of(const Entity& entity) {
  const auto unknown = Handle(StepData_UndefinedEntity)::DownCast(entity);
  const std::string_view known = entity->DynamicType()->Name();
  std::string type = lower_case(unknown ? unknown->StepType() : known.substr(known.find('_') + 1));
  std::erase(type, '_');
  return type;
}

/// In the user's words, for the types of IGES that have a picture but are no curve or surface. Empty for the others.
std::string_view undrawn_kind_of(const IGESData_IGESEntity& entity) {
  const int type = entity.TypeNumber();
  if (std::string_view{entity.DynamicType()->Name()}.starts_with("IGESDimen") && type < 300) return "annotation";
  if ((type >= 150 && type <= 184) || type == 430) return "solid that is built from primitives";
  if (type == 136) return "finite element";
  if (type == 125 || type == 420) return "circuit symbol";
  if (type == 412 || type == 414) return "array of copies";
  return type == 416 ? "reference to another file" : "";
}

/// Whether an edge has a face on one side only.
bool has_gap(const TopoDS_Shape& shape) {
  std::unordered_map<const TopoDS_TShape*, int> uses;
  for (TopExp_Explorer part{shape, TopAbs_EDGE}; part.More(); part.Next()) {
    const TopoDS_Edge& edge = TopoDS::Edge(part.Current());
    const bool bounds_face = edge.Orientation() == TopAbs_FORWARD || edge.Orientation() == TopAbs_REVERSED;
    if (bounds_face && !BRep_Tool::Degenerated(edge)) ++uses[edge.TShape().get()];
  }
  return std::ranges::any_of(uses, [](const auto& edge) { return edge.second == 1; });
}

class Losses {
 public:
  Losses(const Entities& entities, Reading& reading)
      : entities_(entities), reading_(reading), shapes_picture_(entities.count() + 1) {}

  void report(bool has_shapes) {
    for (int i = 1; i <= entities_.count(); ++i) {
      if (is_source_of_shapes(entities_[i], has_shapes)) mark_from(i);
    }
    for (int i = 1; i <= entities_.count(); ++i) {
      if (shapes_picture_[i]) look_for_damage(i);
      const auto iges = Handle(IGESData_IGESEntity)::DownCast(entities_[i]);
      iges ? count_iges(iges, i) : count_step(i);
    }
    if (meshes_ > 0 && !has_shapes) {
      reading_.fail("it holds only triangles, and greville draws exact curves and surfaces; export it with those");
    }
    if (meshes_ > 0) reading_.skip("body that is only triangles", meshes_);
    if (damaged_ > 0) {
      reading_.warn(fmt::format("{} of its entities cannot be read, first {}", damaged_, first_label_), first_cause_);
    }
    if (open_solids_ > 0) {
      reading_.warn(fmt::format("{} of its solids will not close", open_solids_),
                    "the file has an edge with a face on one side only");
    }
    if (lost_faces_ > 0)
      reading_.warn(fmt::format("{} of its faces cannot be converted", lost_faces_), "they are damaged");
  }

 private:
  [[nodiscard]] bool is_source_of_shapes(const Entity& entity, bool has_shapes) const {
    if (const auto iges = Handle(IGESData_IGESEntity)::DownCast(entity)) {
      return makes_shape(iges) && undrawn_kind_of(*iges).empty() && iges->BlankStatus() == 0 &&
             !iges->IsKind("IGESData_TransfEntity") && !iges->IsKind("IGESBasic_SubfigureDef") &&
             entities_.users_of(iges).empty();
    }
    return entity->IsKind("StepShape_ContextDependentShapeRepresentation") ||
           entity->IsKind("StepRepr_NextAssemblyUsageOccurrence") ||
           (entity->IsKind("StepShape_ShapeRepresentation") && (!has_shapes || entities_.process().IsBound(entity)));
  }

  void mark_from(int number) {
    for (std::vector<int> open{number}; !open.empty();) {
      const int next = open.back();
      open.pop_back();
      if (next == 0 || shapes_picture_[next]) continue;
      shapes_picture_[next] = true;
      for (const Entity& part : entities_.parts_of(entities_[next])) {
        const bool matters = part->IsKind("IGESData_IGESEntity")
                                 ? makes_shape(part)
                                 : !part->IsKind("StepBasic_ProductDefinition") &&
                                       !part->IsKind("StepVisual_StyledItem") &&
                                       !part->IsKind("StepBasic_UncertaintyMeasureWithUnit");
        if (matters) open.push_back(entities_.number_of(part));
      }
    }
  }

  void look_for_damage(int number) {
    const Entity& entity = entities_[number];
    const bool has_shape = !entities_.shape_of(entity).IsNull();
    if (!has_shape && is_face(entity)) {
      ++lost_faces_;
      return;
    }
    const bool is_solid = entity->IsKind("StepShape_ManifoldSolidBrep") || entity->IsKind("IGESSolid_ManifoldSolid");
    if (has_shape && is_solid && has_gap(entities_.shape_of(entity))) ++open_solids_;
    const Handle(Interface_Check)& read = entities_.file().Check(number, true);
    for (int i = 1; read && i <= read->NbFails(); ++i) {
      const std::string_view fault = read->CFail(i);
      const auto says = [&](std::string_view words) { return fault.find(words) != std::string_view::npos; };
      if (std::ranges::any_of(harmless_faults, says)) continue;
      const bool misses_part = says("Entity") || says("Reference");
      return note(entity, misses_part ? "it refers to something that is missing or of an unknown kind"
                                      : "its values are incomplete or wrong");
    }
    if (has_shape) return;
    if (const auto use = Handle(StepRepr_NextAssemblyUsageOccurrence)::DownCast(entity)) {
      if (!entities_.shape_of(use->RelatedProductDefinition()).IsNull()) note(entity, "a copy of a part has no place");
    } else if (!entity->IsKind("StepRepr_Representation") && makes_shape(entity) && failed_to_convert(entity)) {
      note(entity, no_shape);
    }
  }

  [[nodiscard]] bool failed_to_convert(const Entity& entity) const {
    const Handle(Interface_Check) check = entities_.process().Check(entity);
    return check && check->HasFailed();
  }

  [[nodiscard]] bool is_face(const Entity& entity) const {
    const bool is_iges_face = entity->IsKind("IGESGeom_TrimmedSurface") || entity->IsKind("IGESGeom_BoundedSurface");
    return entity->IsKind("StepShape_FaceSurface") || (is_iges_face && entities_.process().IsBound(entity));
  }

  void note(const Entity& entity, std::string_view cause) {
    // What holds a damaged entity makes no shape either, which says less.
    if (damaged_++ > 0 && (first_cause_ != no_shape || cause == no_shape)) return;
    first_label_ = printable(entities_.file().StringLabel(entity)->ToCString());
    first_cause_ = cause;
  }

  void count_step(int number) {
    const Entity& entity = entities_[number];
    if (entity->IsKind("StepBasic_DocumentFile")) reading_.skip("reference to another file");
    if (entity->IsKind("StepShape_FaceSurface") && !shapes_picture_[number] && entities_.shape_of(entity).IsNull()) {
      reading_.skip("face that belongs to no part");
    }
    if (!type_of(entity).starts_with("tessellatedshaperepresentation")) return;
    for (const Entity& item : entities_.parts_of(entity)) {
      const std::string type = type_of(item);
      const bool is_mesh = type == "tessellatedsolid" || type == "tessellatedshell" ||
                           type.find("triangulated") != std::string_view::npos;
      const auto is_drawn = [&](const Entity& exact) { return !entities_.shape_of(exact).IsNull(); };
      if (is_mesh && std::ranges::none_of(entities_.parts_of(item), is_drawn)) ++meshes_;
    }
  }

  void count_iges(const Handle(IGESData_IGESEntity) & entity, int number) {
    constexpr int physically_dependent = 1;
    if (entity->BlankStatus() != 0 || entity->SubordinateStatus() % 2 == physically_dependent) return;
    if (!entities_.shape_of(entity).IsNull()) return;
    if (const std::string_view kind = undrawn_kind_of(*entity); !kind.empty()) return reading_.skip(kind);
    const auto is_sheet = [](const Entity& user) {
      return user->IsKind("IGESDraw_Drawing") || user->IsKind("IGESDraw_DrawingWithRotation");
    };
    if (!shapes_picture_[number] && makes_shape(entity) && std::ranges::any_of(entities_.users_of(entity), is_sheet)) {
      reading_.skip("annotation");
    }
  }

  const Entities& entities_;
  Reading& reading_;
  /// By the entities' numbers.
  std::vector<bool> shapes_picture_;
  std::size_t damaged_ = 0;
  std::string first_label_;
  std::string_view first_cause_;
  std::size_t lost_faces_ = 0;
  std::size_t open_solids_ = 0;
  std::size_t meshes_ = 0;
};

}  // namespace

void report_losses(const Entities& entities, bool has_shapes, Reading& reading) {
  Losses{entities, reading}.report(has_shapes);
}

}  // namespace greville::io::cad
