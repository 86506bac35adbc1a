// A file's entities, how they refer to each other, and the shapes that they became.
#pragma once

#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Interface_InterfaceModel.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <algorithm>
#include <cmath>

#include "io/cad/occt/model.h"

namespace greville::io::cad {

using Entity = Handle(Standard_Transient);

class Entities {
 public:
  /// The graph must outlive it.
  Entities(const Interface_Graph& graph, const Handle(Transfer_TransientProcess) & process)
      : graph_(graph), process_(process) {}

  /// They are numbered from 1.
  [[nodiscard]] int count() const { return graph_.Size(); }
  [[nodiscard]] const Entity& operator[](int number) const { return graph_.Entity(number); }
  [[nodiscard]] int number_of(const Entity& entity) const { return graph_.EntityNumber(entity); }
  [[nodiscard]] const Interface_InterfaceModel& file() const { return *graph_.Model(); }
  [[nodiscard]] const Transfer_TransientProcess& process() const { return *process_; }

  /// Those that it refers to, also where Open CASCADE's own schema would not have them.
  [[nodiscard]] std::vector<Entity> parts_of(const Entity& entity) const { return listed(graph_.Shareds(entity)); }
  [[nodiscard]] std::vector<Entity> users_of(const Entity& entity) const { return listed(graph_.Sharings(entity)); }
  /// Null where it made none.
  [[nodiscard]] TopoDS_Shape shape_of(const Entity& entity) const {
    return entity.IsNull() ? TopoDS_Shape{} : TransferBRep::ShapeResult(process_, entity);
  }

 private:
  static std::vector<Entity> listed(const Interface_EntityIterator& entities) {
    std::vector<Entity> list;
    for (; entities.More(); entities.Next()) list.push_back(entities.Value());
    return list;
  }

  const Interface_Graph& graph_;
  Handle(Transfer_TransientProcess) process_;
};

/// From 0 to 1.
[[nodiscard]] inline Color color_of_shares(const glm::dvec3& shares) {
  const auto channel = [](double share) {
    return static_cast<std::uint8_t>(share > 0 ? std::lround(255 * std::min(share, 1.0)) : 0);
  };
  return {channel(shares.x), channel(shares.y), channel(shares.z)};
}

}  // namespace greville::io::cad
