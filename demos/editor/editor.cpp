#include "editor/editor.h"

#include <greville/widgets.h>

namespace greville::app {
namespace {

struct ToolEntry {
  Action action;
  const char* name;
  std::unique_ptr<Tool> (*make)(Workpiece&);
  /// Whether its clicks add up to one step, which must be finished.
  bool gathers;
};

constexpr std::array tool_entries{
    ToolEntry{Action::select_tool, "Select", select_tool, false}, ToolEntry{Action::draw_tool, "Draw", draw_tool, true},
    ToolEntry{Action::knot_tool, "Knot", knot_tool, false}, ToolEntry{Action::extend_tool, "Extend", extend_tool, true},
    ToolEntry{Action::skin_tool, "Skin", skin_tool, true}};

const ToolEntry& entry_of(Action tool) {
  return *std::ranges::find(tool_entries, tool, &ToolEntry::action);
}

}  // namespace

Editor::Editor(Stage& stage, Style& style, Notice& notice, std::vector<Source> sources)
    : stage_(stage),
      work_({stage.scene(), [&stage]() -> Refiner& { return stage.edit(); }}, style, notice),
      saver_(work_.history, notice, std::move(sources)),
      tool_(select_tool(work_)) {}

bool Editor::act(Action action) {
  switch (action) {
    case Action::select_tool:
    case Action::draw_tool:
    case Action::knot_tool:
    case Action::extend_tool:
    case Action::skin_tool:
      finish();
      take_up(action);
      return true;
    case Action::finish:
      finish();
      return true;
    case Action::deselect:
      if (tool_name_ == Action::select_tool && !dragged_pane_) work_.select(std::nullopt);
      take_up(Action::select_tool);
      return true;
    case Action::raise_degree:
    case Action::lower_degree:
      finish();
      step_degree(work_, action == Action::raise_degree, directions);
      return true;
    case Action::remove:
      take_up(Action::select_tool);
      if (const std::optional<SplineId> id = work_.selected()) work_.history.remove(*id);
      work_.select(std::nullopt);
      return true;
    case Action::undo:
    case Action::redo:
      step_history(action == Action::redo);
      return true;
    case Action::save:
    case Action::save_as:
      finish();
      action == Action::save ? saver_.save() : saver_.ask_for_name();
      return true;
    default:
      return false;
  }
}

void Editor::take_up(Action tool) {
  work_.history.discard();
  tool_name_ = tool;
  tool_ = entry_of(tool).make(work_);
  must_hover_ = true;
  dragged_pane_.reset();
}

void Editor::finish() {
  tool_->finish();
  take_up(Action::select_tool);
}

void Editor::step_history(bool forwards) {
  must_hover_ = true;
  if (!forwards && tool_->take_back()) return;
  if (!(forwards ? work_.history.can_redo() : work_.history.can_undo())) return;
  work_.select(forwards ? work_.history.redo() : work_.history.undo());
  take_up(entry_of(tool_name_).gathers ? Action::select_tool : tool_name_);
}

Claim Editor::follow_pointer(const View& view, int pane) {
  const ImGuiIO& io = ImGui::GetIO();
  pane = std::min(dragged_pane_.value_or(pane), stage_.pane_count() - 1);
  const Aim aim{view, pointer_position(stage_.area(pane)), 0.6 * ImGui::GetFontSize() * io.DisplayFramebufferScale.x,
                &stage_.pane(pane), &work_.style()};
  if (dragged_pane_) {
    if (hovered_ != aim && ImGui::IsMousePosValid()) tool_->drag(aim);
    hovered_ = aim;
    if (!ImGui::IsMouseDown(ImGuiMouseButton_Left)) {
      tool_->finish();
      dragged_pane_.reset();
    }
    return Claim::left_button;
  }

  const Claim claim = tool_name_ == Action::select_tool ? Claim::single_clicks : Claim::all_clicks;
  const bool is_over = ImGui::IsMousePosValid() && !io.WantCaptureMouse;
  if (is_over && ImGui::IsMouseClicked(ImGuiMouseButton_Left) && !io.KeyShift && tool_->grab(aim, io.KeyCtrl)) {
    dragged_pane_ = pane;
    return Claim::left_button;
  }
  if (is_over && entry_of(tool_name_).gathers && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) finish();
  // There is none if the scene has just changed.
  const Frame* frame = stage_.pane(pane).frame();
  const std::optional<Aim> seen = is_over ? std::optional{aim} : std::nullopt;
  const bool clicks = is_over && has_clicked();
  if (frame == nullptr || (!must_hover_ && !clicks && seen == hovered_)) return claim;
  hovered_ = seen;
  must_hover_ = clicks;
  tool_->hover(seen);
  if (clicks && tool_->click(aim)) finish();
  tool_->preview();
  return claim;
}

bool Editor::ask_to_leave() {
  finish();
  return saver_.ask_to_leave();
}

void Editor::show_tool() {
  ui::text(tool_name_ == Action::select_tool ? "Selected spline" : entry_of(tool_name_).name, ui::palette::accent);
  tool_->show();
  if (!entry_of(tool_name_).gathers) return;
  if (ImGui::Button("Finish (Enter)")) work_.notice.attempt([&] { finish(); });
  ImGui::SameLine();
  if (ImGui::Button("Cancel (Esc)")) take_up(Action::select_tool);
}

void Editor::mark(const View& view) const {
  for (int pane = 0; pane < stage_.pane_count(); ++pane) {
    if (const Frame* frame = stage_.pane(pane).frame()) tool_->mark({view, stage_.area(pane)}, *frame);
  }
}

}  // namespace greville::app
