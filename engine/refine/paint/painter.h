// Paints a model's shapes for a view. docs/painting.md has the method.
#pragma once

#include <greville/refiner.h>

#include "refine/common/workers.h"
#include "refine/paint/display_list.h"

namespace greville::paint {

class Painter {
 public:
  /// The two must outlive it.
  Painter(const Model& model, Workers& workers) : workers_(workers), outlines_(model), list_(model, outlines_) {}

  /// Follows a change to one of the model's own curves.
  void changed(std::size_t curve) { outlines_.changed(static_cast<std::uint32_t>(curve)); }

  /// Gives the frame its painting, and adds its figures.
  void paint(const View& view, double tolerance_px, Frame& frame);
  /// The object whose paint is on top at this position, in the last painting.
  [[nodiscard]] std::optional<ObjectId> object_at(glm::dvec2 position);

 private:
  struct Workspace {
    Tiler tiler;
    BezierStack stack;
    std::size_t edge_count = 0;
    bool gave_up = false;
  };
  /// What an item came to.
  struct Painted {
    std::uint32_t batch;
    std::uint32_t first_tile;
    std::uint32_t end_tile;
    glm::ivec4 area;
  };

  void add_edges(const Item& item, Workspace& workspace) const;
  void add_hatch_lines(const Item& item, Workspace& workspace) const;
  void list_commands();

  Workers& workers_;
  Outlines outlines_;
  DisplayList list_;
  std::vector<Workspace> workspaces_;
  std::vector<Painted> painted_;
  Painting painting_;
  // Of the last painting.
  glm::dvec2 size_{0};
  double tolerance_px_ = 0;
};

}  // namespace greville::paint
