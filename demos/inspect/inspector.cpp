#include "inspect/inspector.h"

#include <greville/widgets.h>

#include "inspect/axes.h"

namespace greville::app {
namespace {

bool has_surfaces(const Model& model) {
  for (std::size_t i = 0; i < model.part_count(); ++i) {
    if (!model.part(static_cast<PartId>(i)).scene.surfaces.empty()) return true;
  }
  return !model.own().scene.surfaces.empty();
}

}  // namespace

Inspector::Inspector(Stage& stage, Style& style, Guides& guides, const Box& box, Unit unit)
    : stage_(stage),
      style_(style),
      guides_(guides),
      box_(box),
      unit_(std::move(unit)),
      has_surfaces_(has_surfaces(stage.model())) {}

std::optional<ActionState> Inspector::state_of(Action action) const {
  switch (action) {
    case Action::hide_object:
    case Action::isolate_object:
      return ActionState{tree_.selected() ? "" : "Select an object first."};
    case Action::show_all:
      return ActionState{tree_.has_hidden() ? "" : "You have hidden nothing."};
    case Action::measure:
      return ActionState{"", measuring_.has_value()};
    case Action::toggle_section:
      return ActionState{has_surfaces_ ? "" : "There are no surfaces to cut.", section_.has_value()};
    case Action::toggle_axes:
      return ActionState{"", guides_.axes};
    case Action::toggle_grid:
      return ActionState{"", guides_.grid};
    default:
      return std::nullopt;
  }
}

bool Inspector::act(Action action, const View& view) {
  switch (action) {
    case Action::hide_object:
      tree_.hide_selected();
      break;
    case Action::isolate_object:
      tree_.isolate_selected();
      break;
    case Action::show_all:
      tree_.show_all();
      break;
    case Action::measure:
      tree_.select(std::nullopt);
      measuring_ ? measuring_.reset() : void(measuring_.emplace(unit_));
      break;
    case Action::toggle_section:
      section_ ? section_.reset() : void(section_.emplace(box_, view, unit_));
      follow_section();
      break;
    case Action::toggle_axes:
      guides_.axes = !guides_.axes;
      break;
    case Action::toggle_grid:
      guides_.grid = !guides_.grid;
      break;
    case Action::deselect:
      if (measuring_ && !measuring_->clear()) measuring_.reset();
      tree_.select(std::nullopt);
      return false;
    default:
      if (is_tool(action)) measuring_.reset();
      return false;
  }
  return true;
}

void Inspector::follow_section() {
  style_.sections = section_ ? std::vector{section_->plane()} : std::vector<glm::dvec4>{};
}

Claim Inspector::follow_pointer(const View& view, int pane) {
  const bool is_over = ImGui::IsMousePosValid() && !ImGui::GetIO().WantCaptureMouse;
  const std::optional<glm::dvec2> position =
      is_over ? std::optional{pointer_position(stage_.area(pane))} : std::nullopt;
  const bool was_dragging =
      std::exchange(is_dragging_, section_ && section_->follow_pointer(view, position, 14 * style_.marker_scale));
  follow_section();
  if (was_dragging || is_dragging_) return Claim::left_button;
  if (!measuring_) return Claim::nothing;
  // While the camera moves, looking for edges would only slow it.
  measuring_->follow_pointer(stage_.pane(pane), view, style_, ImGui::IsAnyMouseDown() ? std::nullopt : position,
                             has_clicked());
  return Claim::single_clicks;
}

void Inspector::select_under_pointer(int pane) {
  tree_.select_at(
      stage_.pane(pane).pick(pointer_position(stage_.area(pane)), 4 * style_.marker_scale, style_).value_or(Hit{}));
}

void Inspector::show_selection(ObjectId id, Camera& camera) {
  ui::text(tree_.name_of(id), ui::palette::violet);
  for (const auto& [name, action] : {std::pair{"Hide", Action::hide_object}, {"Isolate", Action::isolate_object}}) {
    if (ImGui::Button(name)) act(action, camera.view());
    ui::explain(explanation_of(action));
    ImGui::SameLine();
  }
  if (!ImGui::Button("Zoom to it")) return;
  Model alone = stage_.model();
  isolate(alone, id);
  if (const Box box = alone.bounds(); !box.empty()) camera.look_at(box);
}

void Inspector::show(Camera& camera) {
  if (const std::optional<ObjectId> id = tree_.selected()) show_selection(*id, camera);
  if (section_) section_->show(camera.view());
  if (measuring_) measuring_->show();
  follow_section();
}

void Inspector::mark(const View& view) const {
  for (int pane = 0; pane < stage_.pane_count(); ++pane) {
    const Marker marker{view, stage_.area(pane)};
    if (section_) section_->mark(marker);
    if (measuring_) measuring_->mark(marker);
  }
  // A flat scene that is seen squarely needs no reminder of where x and y are.
  const bool is_plain = !has_surfaces_ && view.fov_degrees == 0 && view.right.x == 1 && view.up.y == 1;
  if (guides_.grid || (guides_.axes && !is_plain && stage_.demo() == nullptr)) {
    draw_axes(view, on_interface(stage_.area(0)), guides_.grid ? "grid " + unit_.text_of(grid_.step(view)) : "",
              mixed(style_.background, style_.ink, 0.6));
  }
}

}  // namespace greville::app
