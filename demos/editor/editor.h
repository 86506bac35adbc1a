// Editing a still scene in the viewer: the tool in use, and its keys.
#pragma once

#include "editor/saver.h"
#include "editor/tool.h"
#include "graphics/stage.h"
#include "viewer/pointer.h"
#include "viewer/shortcuts.h"

namespace greville::app {

class Editor {
 public:
  /// `sources` are the files that the stage's scene came from.
  Editor(Stage& stage, Style& style, Notice& notice, std::vector<Source> sources);

  /// Returns whether the action was its own.
  bool act(Action action);
  /// In the pane that the pointer is over. Returns what of the left button the camera must leave alone.
  Claim follow_pointer(const View& view, int pane);
  /// Whether the tool has anything for `show_tool` to put in the current Dear ImGui window.
  [[nodiscard]] bool has_options() const { return tool_name_ != Action::select_tool || work_.selected(); }
  void show_tool();
  /// Call it once the panes are refined.
  void mark(const View& view) const;

  [[nodiscard]] Action tool() const { return tool_name_; }
  [[nodiscard]] const History& history() const { return work_.history; }
  [[nodiscard]] Saver& saver() { return saver_; }
  [[nodiscard]] bool has_changed() const { return work_.history.has_changed(); }
  [[nodiscard]] bool is_saved() const { return work_.history.is_saved(); }
  /// Returns whether the scene may go at once. Otherwise it asks, and the saver has the answer.
  bool ask_to_leave();

 private:
  /// Drops what the last tool has not kept.
  void take_up(Action tool);
  void finish();
  void step_history(bool forwards);

  Stage& stage_;
  Workpiece work_;
  Saver saver_;
  Action tool_name_ = Action::select_tool;
  std::unique_ptr<Tool> tool_;
  /// What the tool was last shown.
  std::optional<Aim> hovered_;
  bool must_hover_ = true;
  /// The pane in which the tool holds a drag.
  std::optional<int> dragged_pane_;
};

}  // namespace greville::app
