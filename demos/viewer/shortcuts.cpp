#include "viewer/shortcuts.h"

#include <GLFW/glfw3.h>
#include <imgui.h>

#include <algorithm>
#include <array>

#include <greville/widgets.h>

namespace greville::app {
namespace {

struct Shortcut {
  const char* name;
  const char* effect;
  /// Neither for what the pointer does.
  KeyPress press = {};
  std::optional<Action> action = std::nullopt;
};

constexpr std::array shortcuts{
    Shortcut{"Left drag", "Orbit, or pan a flat scene; on a control point, move it"},
    Shortcut{"Right, middle or Shift drag", "Pan"},
    Shortcut{"Wheel", "Zoom to the pointer"},
    Shortcut{"Click", "Select an object, or a spline with its control points"},
    Shortcut{"Double click", "Centre there"},
    Shortcut{"Drop files", "Open them"},
    Shortcut{"Ctrl+O", "Open a file", {GLFW_KEY_O, true}, Action::open},
    Shortcut{"F5", "Load the file again", {GLFW_KEY_F5}, Action::reload},
    Shortcut{"Ctrl+E", "Export a picture or a mesh", {GLFW_KEY_E, true}, Action::export_as},
    Shortcut{"Home", "Fit the scene, or follow the demo's camera", {GLFW_KEY_HOME}, Action::fit},
    Shortcut{"1", "Look from the front", {GLFW_KEY_1}, Action::front},
    Shortcut{"3", "Look from the right", {GLFW_KEY_3}, Action::right},
    Shortcut{"7", "Look from the top", {GLFW_KEY_7}, Action::top},
    Shortcut{"5", "Switch between orthographic and perspective", {GLFW_KEY_5}, Action::switch_projection},
    Shortcut{"T", "Show the tree of objects and layers", {GLFW_KEY_T}, Action::show_objects},
    Shortcut{"Ctrl+H", "Hide the selected object", {GLFW_KEY_H, true}, Action::hide_object},
    Shortcut{"I", "Show only the selected object", {GLFW_KEY_I}, Action::isolate_object},
    Shortcut{"U", "Show again what you have hidden", {GLFW_KEY_U}, Action::show_all},
    Shortcut{"R", "Measure distances and radii", {GLFW_KEY_R}, Action::measure},
    Shortcut{"C", "Cut with a section plane", {GLFW_KEY_C}, Action::toggle_section},
    Shortcut{"A", "Hide or show the axes", {GLFW_KEY_A}, Action::toggle_axes},
    Shortcut{"G", "Hide or show the grid", {GLFW_KEY_G}, Action::toggle_grid},
    Shortcut{"B", "Switch between a dark and a light background", {GLFW_KEY_B}, Action::toggle_background},
    Shortcut{"S", "Split the view between two methods", {GLFW_KEY_S}, Action::toggle_split},
    Shortcut{"M", "Magnify the pixels at the pointer", {GLFW_KEY_M}, Action::toggle_magnifier},
    Shortcut{"E", "Hide or show the surfaces' edges", {GLFW_KEY_E}, Action::toggle_edges},
    Shortcut{"W", "Hide or show the wireframe", {GLFW_KEY_W}, Action::toggle_wireframe},
    Shortcut{"O", "Switch between paint and outlines", {GLFW_KEY_O}, Action::toggle_paint},
    Shortcut{"F", "Turn an assembly into faces that can be edited and studied", {GLFW_KEY_F}, Action::dissolve_objects},
    Shortcut{"Esc", "Cancel, or select nothing", {GLFW_KEY_ESCAPE}, Action::deselect},
    Shortcut{"Space", "Pause or play the demo", {GLFW_KEY_SPACE}, Action::play_or_pause},
    Shortcut{"←", "Step it one frame back", {GLFW_KEY_LEFT}, Action::step_back},
    Shortcut{"→", "Step it one frame on", {GLFW_KEY_RIGHT}, Action::step_on},
    Shortcut{"P", "Hide or show the panel", {GLFW_KEY_P}, Action::toggle_panel},
    Shortcut{"H", "Hide or show these keys", {GLFW_KEY_H}, Action::toggle_help},
    Shortcut{"F12", "Save a screenshot", {GLFW_KEY_F12}, Action::screenshot},
    Shortcut{"V", "Select, and drag control points and weights", {GLFW_KEY_V}, Action::select_tool},
    Shortcut{"D", "Draw a curve", {GLFW_KEY_D}, Action::draw_tool},
    Shortcut{"K", "Insert knots", {GLFW_KEY_K}, Action::knot_tool},
    Shortcut{"X", "Extend a curve through targets", {GLFW_KEY_X}, Action::extend_tool},
    Shortcut{"L", "Skin a surface through sections", {GLFW_KEY_L}, Action::skin_tool},
    Shortcut{"Enter", "Finish drawing, extending or skinning", {GLFW_KEY_ENTER}, Action::finish},
    Shortcut{"↑", "Raise the selected spline's degree", {GLFW_KEY_UP}, Action::raise_degree},
    Shortcut{"↓", "Lower it", {GLFW_KEY_DOWN}, Action::lower_degree},
    Shortcut{"Delete", "Remove the selected spline", {GLFW_KEY_DELETE}, Action::remove},
    Shortcut{"Ctrl+Z", "Undo", {GLFW_KEY_Z, true}, Action::undo},
    Shortcut{"Ctrl+Y", "Redo", {GLFW_KEY_Y, true}, Action::redo},
    Shortcut{"Ctrl+Shift+Z", "Redo", {GLFW_KEY_Z, true, true}, Action::redo},
    Shortcut{"Ctrl+S", "Save the splines", {GLFW_KEY_S, true}, Action::save},
    Shortcut{"Ctrl+Shift+S", "Save them under another name, as JSON or DXF", {GLFW_KEY_S, true, true}, Action::save_as},
    Shortcut{"Ctrl+Q", "Quit", {GLFW_KEY_Q, true}, Action::quit},
};

}  // namespace

std::optional<Action> action_of(const KeyPress& press) {
  for (const Shortcut& shortcut : shortcuts) {
    if (shortcut.press == press) return shortcut.action;
  }
  return std::nullopt;
}

const char* key_of(Action action) {
  return std::ranges::find(shortcuts, action, &Shortcut::action)->name;
}

std::string explanation_of(Action action) {
  const Shortcut& shortcut = *std::ranges::find(shortcuts, action, &Shortcut::action);
  return std::string{shortcut.effect} + " (" + shortcut.name + ").";
}

void show_help(bool& is_open) {
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  const float line = ImGui::GetFontSize();
  const float width = std::min(42 * line, screen.x - line);
  ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSizeConstraints({width, 0}, {width, screen.y - 3 * line});
  ImGui::Begin("Keys", &is_open,
               ImGuiWindowFlags_AlwaysAutoResize | ImGuiWindowFlags_NoCollapse | ImGuiWindowFlags_NoMove);
  for (const Shortcut& shortcut : shortcuts) {
    ImGui::TextColored(ui::unpacked(ui::palette::accent), "%s", shortcut.name);
    ImGui::SameLine(13 * line);
    ui::text(shortcut.effect, ui::palette::text);
  }
  ImGui::End();
}

}  // namespace greville::app
