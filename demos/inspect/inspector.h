// Looking into a scene without changing its splines: its objects, a section, measuring, the axes and the grid.
#pragma once

#include "inspect/measuring.h"
#include "inspect/object_tree.h"
#include "inspect/section.h"
#include "viewer/menus.h"
#include "viewer/notice.h"
#include "viewer/pointer.h"

namespace greville::app {

/// What stays from scene to scene.
struct Guides {
  bool axes = true;
  bool grid = false;
};

class Inspector {
 public:
  /// `box` holds the stage's scene.
  Inspector(Stage& stage, Style& style, Guides& guides, const Box& box, Unit unit);
  Inspector(const Inspector&) = delete;
  Inspector& operator=(const Inspector&) = delete;
  ~Inspector() { style_.sections.clear(); }

  /// Returns whether the action was its own. Any tool of the editor's ends the measuring.
  bool act(Action action, const View& view);
  /// Nothing for an action that is not its own.
  [[nodiscard]] std::optional<ActionState> state_of(Action action) const;
  /// In the pane that the pointer is over.
  Claim follow_pointer(const View& view, int pane);
  void select_under_pointer(int pane);

  [[nodiscard]] ObjectTree& tree() { return tree_; }
  [[nodiscard]] const Unit& unit() const { return unit_; }
  [[nodiscard]] bool is_measuring() const { return measuring_.has_value(); }
  /// Null while it is off.
  [[nodiscard]] Grid* grid() { return guides_.grid ? &grid_ : nullptr; }

  /// Whether there is anything for `show` to put in the current Dear ImGui window.
  [[nodiscard]] bool has_options() const { return tree_.selected() || section_ || measuring_; }
  void show(Camera& camera);
  /// Call it once the panes are drawn.
  void mark(const View& view) const;

 private:
  void show_selection(ObjectId id, Camera& camera);
  void follow_section();

  Stage& stage_;
  Style& style_;
  Guides& guides_;
  Box box_;
  Unit unit_;
  bool has_surfaces_;
  ObjectTree tree_{stage_};
  Grid grid_{Window::loader(), box_, unit_.size};
  std::optional<Section> section_;
  std::optional<Measuring> measuring_;
  bool is_dragging_ = false;
};

}  // namespace greville::app
