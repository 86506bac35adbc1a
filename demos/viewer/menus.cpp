#include "viewer/menus.h"

#include <greville/widgets.h>

namespace greville::app {
namespace {

struct Item {
  const char* name;
  Action action;
};

/// Items that belong together.
using Items = std::initializer_list<Item>;

class Menus {
 public:
  explicit Menus(const std::function<ActionState(Action)>& state_of) : state_of_(state_of) {}

  void show_bar(RecentFiles& recent) {
    if (!ImGui::BeginMenuBar()) return;
    show_menu("File", [&] {
      show_items({{{"Open…", Action::open}}});
      show_menu("Open recent", [&] { show_recent(recent); });
      show_items({{{"Reload", Action::reload}},
                  {{"Save", Action::save},
                   {"Save as…", Action::save_as},
                   {"Export…", Action::export_as},
                   {"Screenshot", Action::screenshot}},
                  {{"Quit", Action::quit}}});
    });
    show_menu("Edit", [&] {
      show_items({{{"Undo", Action::undo}, {"Redo", Action::redo}},
                  {{"Raise the degree", Action::raise_degree},
                   {"Lower the degree", Action::lower_degree},
                   {"Remove the spline", Action::remove}},
                  {{"Turn the assembly into faces", Action::dissolve_objects}}});
    });
    show_menu("View", [&] {
      show_items(
          {{{"Fit", Action::fit},
            {"Front", Action::front},
            {"Right", Action::right},
            {"Top", Action::top},
            {"Perspective", Action::switch_projection}},
           {{"Axes", Action::toggle_axes},
            {"Grid", Action::toggle_grid},
            {"Light background", Action::toggle_background}},
           {{"Paint", Action::toggle_paint}, {"Edges", Action::toggle_edges}, {"Wireframe", Action::toggle_wireframe}},
           {{"Split in two", Action::toggle_split},
            {"Magnifier", Action::toggle_magnifier},
            {"Panel and menus", Action::toggle_panel}}});
    });
    show_menu("Objects", [&] {
      show_items(
          {{{"Tree", Action::show_objects}},
           {{"Hide", Action::hide_object}, {"Isolate", Action::isolate_object}, {"Show all", Action::show_all}}});
    });
    show_menu("Scenes", [&] { show_scenes(); });
    show_menu("Help", [&] { show_items({{{"Keys", Action::toggle_help}}}); });
    ImGui::EndMenuBar();
  }

  void show_tools() {
    for (const Items& group : {Items{{"Select", Action::select_tool},
                                     {"Measure", Action::measure},
                                     {"Section", Action::toggle_section},
                                     {"Fit", Action::fit}},
                               Items{{"Draw", Action::draw_tool},
                                     {"Knot", Action::knot_tool},
                                     {"Extend", Action::extend_tool},
                                     {"Skin", Action::skin_tool}},
                               Items{{"Undo", Action::undo}, {"Redo", Action::redo}}}) {
      for (const Item& item : group) {
        const auto [obstacle, is_on] = state_of_(item.action);
        ImGui::PushStyleColor(ImGuiCol_Button, ui::packed(is_on ? ui::palette::grab : ui::palette::control));
        ImGui::BeginDisabled(!obstacle.empty());
        if (ImGui::Button(item.name)) choice.action = item.action;
        ImGui::EndDisabled();
        ImGui::PopStyleColor();
        ui::explain(obstacle.empty() ? explanation_of(item.action) : std::string{obstacle});
        ImGui::SameLine(0, ImGui::GetFontSize() / (&item + 1 == group.end() ? 1.0F : 4.0F));
      }
    }
  }

  MenuChoice choice;

 private:
  static void show_menu(const char* name, const std::function<void()>& content) {
    if (!ImGui::BeginMenu(name)) return;
    content();
    ImGui::EndMenu();
  }

  void show_items(std::initializer_list<Items> groups) {
    for (const Items& group : groups) {
      if (&group != groups.begin()) ImGui::Separator();
      for (const auto& [name, action] : group) {
        const auto [obstacle, is_on] = state_of_(action);
        if (ImGui::MenuItem(name, key_of(action), is_on, obstacle.empty())) choice.action = action;
        if (!obstacle.empty()) ui::explain(obstacle);
      }
    }
  }

  void show_recent(RecentFiles& recent) {
    for (const std::filesystem::path& path : recent.paths()) {
      ImGui::PushID(&path);
      if (ImGui::MenuItem(path.filename().string().c_str())) choice.file = path;
      ImGui::PopID();
      ui::explain(path.string());
    }
    if (!recent.fault().empty()) ImGui::TextColored(ui::unpacked(ui::palette::alarm), "%s", recent.fault().c_str());
    ImGui::Separator();
    if (ImGui::MenuItem("Clear this list", nullptr, false, !recent.paths().empty())) recent.clear();
  }

  void show_scenes() {
    for (const BuiltIn& scene : built_in_scenes) {
      if (ImGui::MenuItem(std::string{scene.name}.c_str())) choice.still = &scene;
      ui::explain(scene.caption);
    }
    ImGui::Separator();
    for (const Demo& demo : demos()) {
      if (ImGui::MenuItem(std::string{demo.name}.c_str(), "demo")) choice.demo = &demo;
      ui::explain(demo.summary);
    }
  }

  const std::function<ActionState(Action)>& state_of_;
};

}  // namespace

float menus_height() {
  return std::ceil(2 * ImGui::GetFrameHeight() + ImGui::GetFontSize() * 0.75F);
}

MenuChoice show_menus(const std::function<ActionState(Action)>& state_of, RecentFiles& recent) {
  Menus menus{state_of};
  ImGui::SetNextWindowPos({0, 0});
  ImGui::SetNextWindowSize({ImGui::GetIO().DisplaySize.x, menus_height()});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {ImGui::GetStyle().WindowPadding.x, ImGui::GetFontSize() * 0.375F});
  ImGui::Begin("menus", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_MenuBar |
                   ImGuiWindowFlags_NoScrollWithMouse);
  ImGui::PopStyleVar();
  menus.show_bar(recent);
  menus.show_tools();
  ImGui::End();
  return menus.choice;
}

}  // namespace greville::app
