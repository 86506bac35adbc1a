// The viewer's keys. One table feeds both the key handling and the help.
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
  quit
};

[[nodiscard]] std::optional<Action> action_of(const KeyPress& press);

/// What it does, and its key.
[[nodiscard]] std::string explanation_of(Action action);

/// A Dear ImGui window that lists the keys and what the pointer does.
void show_help();

}  // namespace greville::app
