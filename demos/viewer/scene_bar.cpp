#include "viewer/scene_bar.h"

#include <greville/widgets.h>

namespace greville::app {
namespace {

SceneChoice show_menu() {
  SceneChoice choice;
  ImGui::SetNextItemWidth(ImGui::GetFontSize() * 10);
  if (!ImGui::BeginCombo("##scenes", "Scenes and demos", ImGuiComboFlags_HeightLargest)) return choice;
  for (const BuiltIn& scene : built_in_scenes) {
    if (ImGui::Selectable(std::string{scene.name}.c_str())) choice.still = &scene;
    ui::explain(scene.caption);
  }
  ImGui::Separator();
  for (const Demo& demo : demos()) {
    if (ImGui::Selectable(std::string{demo.name}.c_str())) choice.demo = &demo;
    ui::explain(demo.summary);
  }
  ImGui::EndCombo();
  return choice;
}

}  // namespace

float scene_bar_height() {
  return ImGui::GetFrameHeight() + 1.5F * ImGui::GetFontSize();
}

SceneChoice show_scene_bar(const Corners& picture, std::optional<Playback>& playback) {
  const float gap = ImGui::GetFontSize() / 2;
  ImGui::SetNextWindowPos({picture.top_left.x + gap, picture.bottom_right.y - gap}, ImGuiCond_Always, {0, 1});
  ImGui::SetNextWindowSize({playback ? picture.bottom_right.x - picture.top_left.x - 2 * gap : 0, 0});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {gap, gap});
  ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, gap);
  ImGui::Begin("scenes", nullptr,
               ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_NoFocusOnAppearing);
  const SceneChoice choice = show_menu();
  if (playback) {
    ImGui::SameLine();
    playback->show();
  }
  ImGui::End();
  ImGui::PopStyleVar(2);
  return choice;
}

}  // namespace greville::app
