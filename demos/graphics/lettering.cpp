#include "graphics/lettering.h"

#include <fmt/format.h>
#include <imgui_impl_opengl3.h>

#include <cmath>

#include <greville/widgets.h>

#include "graphics/offscreen.h"

namespace greville::app {

Corners on_interface(const Rectangle& area) {
  const float density = ImGui::GetIO().DisplayFramebufferScale.x;
  const glm::vec2 top_left =
      glm::vec2{0, ImGui::GetIO().DisplaySize.y} + glm::vec2{area.corner.x, -area.corner.y - area.size.y} / density;
  return {top_left, top_left + glm::vec2{area.size} / density};
}

void write_caption(const std::string& words, const Rectangle& area, int row) {
  const auto [top_left, bottom_right] = on_interface(area);
  const float line = ImGui::GetFontSize();
  const float room = bottom_right.x - top_left.x - 1.5F * line;
  const ImVec2 size = ImGui::CalcTextSize(words.c_str(), nullptr, false, room);
  const ImVec2 at{std::floor((top_left.x + bottom_right.x - size.x) / 2),
                  top_left.y + line * (1 + 3 * static_cast<float>(row))};
  ImDrawList& canvas = *ImGui::GetBackgroundDrawList();
  canvas.AddRectFilled({at.x - line / 2, at.y - line / 4}, {at.x + size.x + line / 2, at.y + size.y + line / 4},
                       ui::packed(ui::palette::panel), line / 4);
  canvas.AddText(nullptr, 0, at, ui::packed(ui::palette::text), words.c_str(), nullptr, room);
}

Lettering::Lettering(glm::ivec2 size) {
  ImGui::CreateContext();
  ImGuiIO& io = ImGui::GetIO();
  io.IniFilename = nullptr;
  io.DisplaySize = {static_cast<float>(size.x), static_cast<float>(size.y)};
  // The letters grow with the image, within what the font's texture holds.
  apply_theme(std::clamp(io.DisplaySize.y / 720, 1.0F, 6.0F));
  if (ImGui_ImplOpenGL3_Init("#version 330 core")) return;
  ImGui::DestroyContext();
  throw GraphicsError{fmt::format("Dear ImGui finds no OpenGL: {}", opengl_advice)};
}

Lettering::~Lettering() {
  ImGui_ImplOpenGL3_Shutdown();
  ImGui::DestroyContext();
}

void Lettering::begin_frame() {
  ImGui_ImplOpenGL3_NewFrame();
  ImGui::NewFrame();
}

void Lettering::draw() {
  ImGui::Render();
  ImGui_ImplOpenGL3_RenderDrawData(ImGui::GetDrawData());
}

}  // namespace greville::app
