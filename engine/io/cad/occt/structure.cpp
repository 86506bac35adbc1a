#include "io/cad/occt/structure.h"

#include <IGESData_IGESEntity.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_GeneralLib.hxx>
#include <Interface_GeneralModule.hxx>
#include <Interface_InterfaceModel.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepRepr_NextAssemblyUsageOccurrence.hxx>
#include <TCollection_HAsciiString.hxx>

#include "io/common/text.h"

namespace greville::io::cad {
namespace {

bool places_copy(const Handle(Standard_Transient) & entity) {
  return entity->IsKind("StepBasic_ProductDefinition") || entity->IsKind("StepRepr_MappedItem") ||
         entity->IsKind("IGESBasic_SingularSubfigure") || entity->IsKind("IGESBasic_Group");
}

class Structure {
 public:
  Structure(const Interface_Graph& graph, const Reading& reading)
      : graph_(graph), reading_(reading), nodes_(graph.Size() + 1) {
    const Interface_GeneralLib library{graph.Model()->Protocol()};
    for (int i = 1; i <= graph.Size(); ++i) {
      const Handle(Standard_Transient)& entity = graph.Entity(i);
      if (const auto use = Handle(StepRepr_NextAssemblyUsageOccurrence)::DownCast(entity)) {
        link(use->RelatingProductDefinition(), use->RelatedProductDefinition());
      }
      Handle(Interface_GeneralModule) module;
      int kind = 0;
      if (!makes_shape(entity) || !library.Select(entity, module, kind)) continue;
      // Not the graph's list: there, a reference to a missing entity leads to an arbitrary one.
      Interface_EntityIterator part;
      module->FillSharedCase(kind, entity, part);
      for (part.Start(); part.More(); part.Next()) {
        if (makes_shape(part.Value())) link(entity, part.Value());
      }
    }
  }

  void check() {
    for (int i = 1; i <= graph_.Size(); ++i) visit(i, 0);
  }

 private:
  struct Node {
    std::vector<int> parts;
    enum class State : std::uint8_t { unseen, open, done } state = State::unseen;
    std::size_t height = 0;
    double copies = 0;
  };

  void link(const Handle(Standard_Transient) & whole, const Handle(Standard_Transient) & part) {
    if (whole.IsNull() || part.IsNull()) return;
    if (const int number = graph_.EntityNumber(part)) nodes_[graph_.EntityNumber(whole)].parts.push_back(number);
  }

  const Node& visit(int number, std::size_t depth) {
    Node& node = nodes_[number];
    if (node.state == Node::State::done) return node;
    const Handle(Standard_Transient)& entity = graph_.Entity(number);
    if (node.state == Node::State::open) {
      reading_.fail(printable(graph_.Model()->StringLabel(entity)->ToCString()), "this entity contains itself");
    }
    reading_.check_depth(depth);
    node.state = Node::State::open;
    node.copies = places_copy(entity) ? 1 : 0;
    for (const int part : node.parts) {
      const Node& inner = visit(part, depth + 1);
      node.height = std::max(node.height, inner.height + 1);
      node.copies += inner.copies;
    }
    node.state = Node::State::done;
    reading_.check_depth(node.height);
    reading_.check_room({.entities = node.copies});
    return node;
  }

  const Interface_Graph& graph_;
  const Reading& reading_;
  /// By the entities' numbers, which start at 1.
  std::vector<Node> nodes_;
};

}  // namespace

bool makes_shape(const Handle(Standard_Transient) & entity) {
  if (const auto iges = Handle(IGESData_IGESEntity)::DownCast(entity)) {
    const int type = iges->TypeNumber();
    return type < 200 || type == 308 || type == 408 || (type >= 502 && type <= 514) ||
           entity->IsKind("IGESBasic_Group");
  }
  return entity->IsKind("StepRepr_RepresentationItem") || entity->IsKind("StepRepr_Representation") ||
         entity->IsKind("StepRepr_RepresentationMap");
}

void check_structure(const Interface_Graph& graph, const Reading& reading) {
  Structure{graph, reading}.check();
}

}  // namespace greville::io::cad
