// What the viewer's keys, menus and pointer do.
#include "viewer/viewer.h"

namespace greville::app {

void Viewer::handle(const Events& events) {
  if (!events.dropped.empty()) {
    importer_.start(events.dropped);
    awaits_files_ = false;
  }
  const View before = camera_->view();
  for (const KeyPress& press : events.keys) {
    const std::optional<Action> action = action_of(press);
    if (action) notice_.attempt([&] { perform(*action); });
  }
  const int pane = pane_under_pointer();
  notice_.attempt([&] {
    Claim claim = inspector_->follow_pointer(camera_->view(), pane);
    // In a drawing a click is for the editor, and for the tree only while that is in sight.
    const bool selects =
        claim == Claim::nothing && (!editor_ || (shows_tree_ && editor_->tool() == Action::select_tool));
    if (editor_ && claim == Claim::nothing) claim = editor_->follow_pointer(camera_->view(), pane);
    follow_pointer(*camera_, style_, stage_->area(pane), stage_->pane(pane), claim);
    if (selects && claim != Claim::left_button && has_clicked()) inspector_->select_under_pointer(pane);
  });
  follows_demo_ = follows_demo_ && camera_->view() == before;
  settings_[0].focus = settings_[1].focus = pointer_focus(stage_->area(pane));
}

ActionState Viewer::state_of(Action action) const {
  if (const std::optional<ActionState> state = inspector_->state_of(action)) return *state;
  const std::string_view uneditable = editor_     ? ""
                                      : playback_ ? "A demo cannot be edited."
                                                  : "To edit an assembly, press F to turn it into faces.";
  const auto unless = [](bool is_possible, std::string_view obstacle) { return is_possible ? "" : obstacle; };
  const Action tool = inspector_->is_measuring() ? Action::measure : editor_ ? editor_->tool() : Action::select_tool;
  if (is_tool(action)) return {unless(action == Action::select_tool, uneditable), action == tool};
  switch (action) {
    case Action::undo:
      return {editor_ ? unless(editor_->history().can_undo() || editor_->tool() != Action::select_tool,
                               "There is nothing to undo.")
                      : uneditable};
    case Action::redo:
      return {editor_ ? unless(editor_->history().can_redo(), "There is nothing to redo.") : uneditable};
    case Action::raise_degree:
    case Action::lower_degree:
    case Action::remove:
      return {uneditable};
    case Action::save:
    case Action::save_as:
      return {unless(editor_.has_value(), "This scene has no edits to save. Ctrl+E exports it.")};
    case Action::reload:
      return {unless(!desk_.files().empty(), "No file is open.")};
    case Action::dissolve_objects:
      return {unless(!playback_ && is_assembly(), "This is no assembly.")};
    case Action::toggle_paint:
      return {unless(!stage_->model().paths().empty(), "Only one SVG or DXF at a time has paint."),
              shows_paint_ && !stage_->model().paths().empty()};
    case Action::switch_projection:
      return {"", camera_->view().fov_degrees > 0};
    case Action::toggle_background:
      return {"", style_.ink != Style{}.ink};
    case Action::toggle_edges:
      return {"", style_.edges};
    case Action::toggle_wireframe:
      return {"", style_.wireframe};
    case Action::toggle_split:
      return {"", split_};
    case Action::toggle_magnifier:
      return {"", shows_magnifier_};
    case Action::toggle_panel:
      return {"", shows_panel_};
    case Action::show_objects:
      return {"", shows_tree_};
    default:
      return {};
  }
}

void Viewer::perform(Action action) {
  const auto answers = [&](auto& dialog) {
    if (!dialog.is_asking() || action == Action::screenshot) return false;
    if (action == Action::finish) dialog.confirm();
    if (action == Action::deselect || action == Action::quit) dialog.cancel();
    return action != Action::quit;
  };
  if (answers(desk_) || answers(exporter_) || (editor_ && answers(editor_->saver()))) return;
  if (ImGui::GetIO().WantTextInput && action != Action::quit && action != Action::screenshot) return;
  if (const std::string_view obstacle = state_of(action).obstacle; !obstacle.empty()) return notice_.tell(obstacle);
  if (action == Action::measure && editor_) {
    editor_->act(Action::select_tool);
    editor_->act(Action::deselect);
  }
  if (!inspector_->act(action, camera_->view()) && !(editor_ && editor_->act(action))) act(action);
}

void Viewer::act(Action action) {
  const auto toggle = [](bool& flag) { flag = !flag; };
  switch (action) {
    case Action::fit:
      if (playback_) return void(follows_demo_ = true);
      if (const Box box =
              editor_ && !editor_->has_changed() && stage_->model().objects().empty() ? box_ : stage_->model().bounds();
          !box.empty())
        camera_.emplace(View{camera_->view()}, box_ = box);
      return camera_->fit();
    case Action::front:
      return camera_->look_along({0, 1, 0}, {0, 0, 1});
    case Action::right:
      return camera_->look_along({-1, 0, 0}, {0, 0, 1});
    case Action::top:
      return camera_->look_along({0, 0, -1}, {0, 1, 0});
    case Action::switch_projection:
      return camera_->switch_projection();
    case Action::toggle_split:
      if (!is_right_tuned_ && !(playback_ && stage_->demo()->beside != nullptr))
        settings_[1].method = settings_[0].method == Method::predict ? Method::base_line : Method::predict;
      return toggle(split_);
    case Action::toggle_magnifier:
      return toggle(shows_magnifier_);
    case Action::toggle_panel:
      return toggle(shows_panel_);
    case Action::toggle_help:
      return toggle(shows_help_);
    case Action::toggle_edges:
      return toggle(style_.edges);
    case Action::toggle_wireframe:
      return toggle(style_.wireframe);
    case Action::toggle_paint:
      return toggle(shows_paint_);
    case Action::toggle_background:
      background_ = state_of(action).is_on ? Style{}.background : Color::from_hex(0xFFFFFF);
      return set_background(style_, *background_);
    case Action::show_objects:
      shows_tree_ = !shows_tree_ || !shows_panel_;
      return void(shows_panel_ = true);
    case Action::dissolve_objects:
      return dissolve_objects();
    case Action::deselect:
      return style_.selected.reset();
    case Action::play_or_pause:
      return playback_ ? playback_->toggle() : void();
    case Action::step_back:
    case Action::step_on:
      return playback_ ? playback_->step(action == Action::step_on ? 1 : -1) : void();
    case Action::screenshot:
      return toggle(wants_screenshot_);
    case Action::open:
      awaits_files_ = false;
      return desk_.ask_to_open();
    case Action::reload:
      return importer_.start(desk_.files());
    case Action::export_as:
      inspector_->tree().select(std::nullopt);
      return exporter_.start(
          {stage_->model(), camera_->view(), settings_[0], style_.line_width_px, desk_.files(), inspector_->unit()});
    case Action::quit:
      return window_.close();
    default:
      return;
  }
}

}  // namespace greville::app
