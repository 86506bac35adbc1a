// A modal Dear ImGui window in the middle of the screen.
#pragma once

#include <greville/widgets.h>

#include <algorithm>

namespace greville::app {

/// Call it in every frame. It shows `body` for as long as `is_open` says.
void show_dialog(const char* name, const auto& is_open, const auto& body) {
  if (is_open() && !ImGui::IsPopupOpen(name)) ImGui::OpenPopup(name);
  ImGui::SetNextWindowPos(ImGui::GetMainViewport()->GetCenter(), ImGuiCond_Always, {0.5F, 0.5F});
  ImGui::SetNextWindowSize({std::min(ImGui::GetFontSize() * 34, ImGui::GetIO().DisplaySize.x), 0});
  ImGui::PushStyleColor(ImGuiCol_PopupBg, ui::packed(ui::palette::panel));
  const bool shows = ImGui::BeginPopupModal(name, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
  ImGui::PopStyleColor();
  if (!shows) return;
  if (is_open()) body();
  if (!is_open()) ImGui::CloseCurrentPopup();
  ImGui::EndPopup();
}

}  // namespace greville::app
