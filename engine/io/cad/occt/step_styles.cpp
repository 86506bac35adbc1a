#include "io/cad/occt/step_styles.h"

#include <Quantity_Color.hxx>
#include <STEPConstruct_Styles.hxx>
#include <Standard_ErrorHandler.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <StepVisual_Colour.hxx>
#include <StepVisual_PreDefinedCurveFont.hxx>
#include <StepVisual_StyledItem.hxx>
#include <StepVisual_StyledItemTarget.hxx>
#include <StepVisual_SurfaceStyleTransparent.hxx>
#include <StepVisual_SurfaceStyleUsage.hxx>
#include <TCollection_HAsciiString.hxx>
#include <set>

#include "io/common/text.h"

namespace greville::io::cad {
namespace {

bool is_any_of(const Entity& entity, std::initializer_list<const char*> kinds) {
  return std::ranges::any_of(kinds, [&](const char* kind) { return entity->IsKind(kind); });
}

bool is_annotation(const Entity& entity) {
  return is_any_of(entity, {"StepVisual_AnnotationOccurrence", "StepVisual_TessellatedAnnotationOccurrence"});
}

bool decode(const Handle(StepVisual_Colour) & colour, Quantity_Color& known) {
  try {
    OCC_CATCH_SIGNALS
    return STEPConstruct_Styles::DecodeColor(colour, known);
  } catch (const Standard_Failure&) {
    return false;
  }
}

class StepStyles {
 public:
  StepStyles(const Entities& entities, Model& model, Reading& reading)
      : entities_(entities), model_(model), reading_(reading) {}

  void read() {
    for (int i = 1; i <= entities_.count(); ++i) {
      // Invisibility in a context is that of one saved view.
      const Entity& entity = entities_[i];
      if (!entity->IsKind("StepVisual_Invisibility") || entity->IsKind("StepVisual_ContextDependentInvisibility"))
        continue;
      for (const Entity& item : entities_.parts_of(entity)) hide(item);
    }
    for (const bool overriding : {false, true}) {
      for (int i = 1; i <= entities_.count(); ++i) {
        const auto styled = Handle(StepVisual_StyledItem)::DownCast(entities_[i]);
        if (styled && styled->IsKind("StepVisual_OverRidingStyledItem") == overriding) apply(styled, overriding);
      }
    }
  }

 private:
  /// The copy that some entities name.
  struct Context {
    std::vector<TopoDS_Shape> placements;
    /// One of them names a copy that is not in the model.
    bool is_lost = false;
  };

  void hide(const Entity& entity) {
    if (!hidden_.insert(entity.get()).second || entity->IsKind("StepVisual_StyledItem")) return;
    if (entity->IsKind("StepVisual_PresentationLayerAssignment")) {
      for (const Entity& item : entities_.parts_of(entity)) {
        if (!item->IsKind("StepVisual_PresentationLayerAssignment")) hide(item);
      }
      return;
    }
    Context context;
    if (entity->IsKind("StepRepr_Representation")) narrow(context, entity, 0);
    paint(context.placements.empty() ? entity : nullptr, context, {.hidden = true}, true);
    if (!entity->IsKind("StepVisual_MechanicalDesignGeometricPresentationRepresentation")) return;
    for (const Entity& item : entities_.parts_of(entity)) hidden_.insert(item.get());
  }

  void apply(const Handle(StepVisual_StyledItem) & styled, bool overriding) {
    const bool hidden = hidden_.contains(styled.get());
    if (is_annotation(styled)) {
      if (!hidden) reading_.skip("annotation");
      return;
    }
    const Entity item = styled->ItemAP242().Value();
    std::vector<Entity> assignments;
    Context context;
    for (const Entity& part : entities_.parts_of(styled)) {
      if (part->IsKind("StepVisual_PresentationStyleAssignment")) {
        assignments.push_back(part);
      } else if (part != item && styled->IsKind("StepVisual_ContextDependentOverRidingStyledItem")) {
        narrow(context, part, 0);
      }
    }
    // Without a copy to hold it, this would spread to all of them.
    context.is_lost |= context.placements.empty() && styled->IsKind("StepVisual_ContextDependentOverRidingStyledItem");
    if (assignments.empty() && hidden) paint(item, context, {.hidden = true}, overriding);
    for (const Entity& assignment : assignments) {
      Context own = context;
      Appearance style{.hidden = hidden};
      std::set<const void*> seen;
      for (const Entity& part : entities_.parts_of(assignment)) {
        if (assignment->IsKind("StepVisual_PresentationStyleByContext")) narrow(own, part, 0);
        if (part->IsKind("StepVisual_CurveStyle")) read_style(part, style.curve, style, seen);
        if (const auto side = Handle(StepVisual_SurfaceStyleUsage)::DownCast(part)) {
          std::optional<Color> color;
          read_style(part, color, style, seen);
          // Both sides of a face get one colour, and the front's comes first.
          if (color && (!style.surface || side->Side() != StepVisual_ssNegative)) style.surface = color;
        }
      }
      paint(item, own, style, overriding);
    }
  }

  /// Finds the colour among the style's parts. That of a fill comes before that of a way of rendering.
  void read_style(const Entity& style, std::optional<Color>& color, Appearance& paint, std::set<const void*>& seen) {
    constexpr std::size_t most_parts = 100;
    if (const auto colour = Handle(StepVisual_Colour)::DownCast(style)) {
      if (!color) color = decoded(colour);
      return;
    }
    if (seen.size() == most_parts || !seen.insert(style.get()).second) return;
    if (const auto clear = Handle(StepVisual_SurfaceStyleTransparent)::DownCast(style)) {
      paint.opacity = clear->Transparency() > 0 ? static_cast<float>(std::max(1 - clear->Transparency(), 0.0)) : 1;
    }
    if (const auto font = Handle(StepVisual_PreDefinedCurveFont)::DownCast(style); font && font->Name()) {
      paint.dashed = !equal_but_for_case(font->Name()->ToCString(), "continuous");
    }
    paint.dashed |= style->IsKind("StepVisual_CurveStyleFontPattern");
    std::vector<Entity> parts = entities_.parts_of(style);
    std::ranges::stable_partition(parts,
                                  [](const Entity& part) { return part->IsKind("StepVisual_SurfaceStyleFillArea"); });
    for (const Entity& part : parts) {
      // Within a surface's style, that of a curve is for its borders and its grid.
      if (!part->IsKind("StepVisual_CurveStyle")) read_style(part, color, paint, seen);
    }
  }

  std::optional<Color> decoded(const Handle(StepVisual_Colour) & colour) {
    Quantity_Color known;
    if (!decode(colour, known)) {
      if (unknown_colors_.insert(colour.get()).second) reading_.ignore("colour that is not understood");
      return std::nullopt;
    }
    glm::dvec3 shares{0};
    known.Values(shares.x, shares.y, shares.z, Quantity_TOC_sRGB);
    return color_of_shares(shares);
  }

  /// Writers name a copy by its use in an assembly, by its shape, or by what places it. All lead to the first.
  void narrow(Context& context, const Entity& entity, int depth) const {
    constexpr int deepest = 12;
    if (depth > deepest || context.placements.size() > max_nesting) return;
    if (is_any_of(entity, {"StepRepr_NextAssemblyUsageOccurrence", "StepRepr_MappedItem"})) {
      const TopoDS_Shape shape = entities_.shape_of(entity);
      context.is_lost |= shape.IsNull();
      if (!shape.IsNull()) context.placements.push_back(shape);
    } else if (entity->IsKind("StepRepr_SpecifiedHigherUsageOccurrence")) {
      for (const Entity& use : entities_.parts_of(entity)) {
        if (use->IsKind("StepRepr_AssemblyComponentUsage")) narrow(context, use, depth + 1);
      }
    } else if (const Entity next = toward_use(entity)) {
      narrow(context, next, depth + 1);
    }
  }

  [[nodiscard]] Entity toward_use(const Entity& entity) const {
    const auto first_of = [](const std::vector<Entity>& entities, const char* kind) {
      const auto found = std::ranges::find_if(entities, [&](const Entity& other) { return other->IsKind(kind); });
      return found != entities.end() ? *found : Entity{};
    };
    constexpr const char* shape_link = "StepRepr_PropertyDefinitionRepresentation";
    constexpr const char* placement_link = "StepShape_ContextDependentShapeRepresentation";
    if (entity->IsKind("StepRepr_Representation")) return first_of(entities_.users_of(entity), shape_link);
    if (entity->IsKind("StepRepr_RepresentationRelationship"))
      return first_of(entities_.users_of(entity), placement_link);
    if (is_any_of(entity, {shape_link, placement_link}))
      return first_of(entities_.parts_of(entity), "StepRepr_PropertyDefinition");
    if (!entity->IsKind("StepRepr_PropertyDefinition")) return {};
    return first_of(entities_.parts_of(entity), "StepRepr_AssemblyComponentUsage");
  }

  /// In a context, an item without a shape stands for all of the copy.
  void paint(const Entity& item, Context context, const Appearance& style, bool overriding) {
    const bool is_copy = !item.IsNull() && item->IsKind("StepRepr_MappedItem");
    const TopoDS_Shape shape = entities_.shape_of(item);
    if (is_copy && !shape.IsNull()) context.placements.push_back(shape);
    if (context.is_lost) {
      if (!shape.IsNull()) reading_.ignore("style for a copy that is not found");
    } else if (!context.placements.empty()) {
      model_.copy_paints.push_back(
          {std::move(context.placements), is_copy ? nullptr : shape.TShape().get(), style, true});
    } else if (!shape.IsNull()) {
      Appearance& own = model_.paints[shape.TShape().get()];
      const Appearance earlier = own;
      own.cover_with(style);
      if (!overriding) own.cover_with(earlier);
    }
  }

  const Entities& entities_;
  Model& model_;
  Reading& reading_;
  std::set<const void*> hidden_;
  std::set<const void*> unknown_colors_;
};

}  // namespace

void read_step_styles(const Entities& entities, Model& model, Reading& reading) {
  StepStyles{entities, model, reading}.read();
  const auto text_of = [](const Handle(TCollection_HAsciiString) & text) {
    return text ? std::string{trim(text->ToCString())} : "";
  };
  for (int i = 1; i <= entities.count(); ++i) {
    if (!is_any_of(entities[i], {"StepBasic_ProductDefinition", "StepRepr_NextAssemblyUsageOccurrence"})) continue;
    const TopoDS_Shape shape = entities.shape_of(entities[i]);
    if (shape.IsNull()) continue;
    const auto product = Handle(StepBasic_ProductDefinition)::DownCast(entities[i]);
    if (const auto use = Handle(StepRepr_NextAssemblyUsageOccurrence)::DownCast(entities[i])) {
      // Open CASCADE's own writer names a copy by its place in the document.
      if (!text_of(use->Name()).starts_with("=>")) model.copy_names.Bind(shape, text_of(use->Name()));
    } else if (product->Formation() && product->Formation()->OfProduct()) {
      const Handle(StepBasic_Product) own = product->Formation()->OfProduct();
      model.names[shape.TShape().get()] = text_of(text_of(own->Name()).empty() ? own->Id() : own->Name());
    }
  }
}

}  // namespace greville::io::cad
