// The viewer's keys. One table feeds the key handling, the menus and the help.
#pragma once

#include <cstdint>
#include <optional>

#include "viewer/window.h"

namespace greville::app {

enum class Action : std::uint8_t {
  fit,
  front,
  right,
  top,
  switch_projection,
  toggle_split,
  toggle_magnifier,
  toggle_panel,
  toggle_help,
  toggle_edges,
  toggle_wireframe,
  toggle_paint,
  dissolve_objects,
  deselect,
  play_or_pause,
  step_back,
  step_on,
  screenshot,
  select_tool,
  draw_tool,
  knot_tool,
  extend_tool,
  skin_tool,
  finish,
  raise_degree,
  lower_degree,
  remove,
  undo,
  redo,
  save,
  save_as,
  open,
  reload,
  export_as,
  show_objects,
  hide_object,
  isolate_object,
  show_all,
  measure,
  toggle_section,
  toggle_axes,
  toggle_grid,
  toggle_background,
  quit
};

/// Of the editor's.
[[nodiscard]] constexpr bool is_tool(Action action) {
  return action >= Action::select_tool && action <= Action::skin_tool;
}

[[nodiscard]] std::optional<Action> action_of(const KeyPress& press);

[[nodiscard]] const char* key_of(Action action);
/// What it does, and its key.
[[nodiscard]] std::string explanation_of(Action action);

/// A Dear ImGui window that lists the keys and what the pointer does.
void show_help(bool& is_open);

}  // namespace greville::app
