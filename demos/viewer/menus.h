// The menu bar and the toolbar under it.
#pragma once

#include <functional>

#include "animations/demo.h"
#include "files/recent_files.h"
#include "scenes/built_in.h"
#include "viewer/shortcuts.h"

namespace greville::app {

struct ActionState {
  /// Why it cannot be done now. Empty if it can.
  std::string_view obstacle = {};
  /// Whether the switch is on, or the tool in use.
  bool is_on = false;
};

/// At most one is set.
struct MenuChoice {
  std::optional<Action> action;
  const BuiltIn* still = nullptr;
  const Demo* demo = nullptr;
  std::filesystem::path file;
};

/// Of both, in Dear ImGui's units.
[[nodiscard]] float menus_height();
[[nodiscard]] MenuChoice show_menus(const std::function<ActionState(Action)>& state_of, RecentFiles& recent);

}  // namespace greville::app
