#include "viewer/layout.h"

#include <greville/widgets.h>

#include "viewer/menus.h"

namespace greville::app {
namespace {

constexpr ImGuiWindowFlags docked = ImGuiWindowFlags_NoTitleBar | ImGuiWindowFlags_NoResize | ImGuiWindowFlags_NoMove |
                                    ImGuiWindowFlags_NoFocusOnAppearing | ImGuiWindowFlags_NoBringToFrontOnFocus;

}  // namespace

void Layout::arrange(const Window& window, bool has_panel, bool has_playback) {
  const float line = ImGui::GetFontSize();
  head_ = has_panel ? menus_height() : 0;
  side_ = has_panel ? std::floor(std::clamp(0.4F * ImGui::GetIO().DisplaySize.x, 19 * line, 22 * line)) : 0;
  foot_ = has_panel && has_playback ? std::ceil(ImGui::GetFrameHeight() + 2 * ImGui::GetStyle().WindowPadding.y) : 0;
  const glm::ivec2 whole = window.framebuffer_size();
  const glm::ivec2 corner = glm::min(glm::ivec2{glm::vec2{side_, foot_} * window.pixel_density()}, whole - 1);
  picture_ = {corner, glm::max(whole - corner - glm::ivec2{0, head_ * window.pixel_density()}, 1)};
}

void Layout::show_sidebar(const std::function<void()>& content, const std::function<void()>& options) const {
  float height = ImGui::GetIO().DisplaySize.y - head_;
  if (options) {
    ImGui::SetNextWindowPos({0, head_ + height}, ImGuiCond_Always, {0, 1});
    ImGui::SetNextWindowSizeConstraints({side_, 0}, {side_, height / 2});
    ImGui::PushStyleColor(ImGuiCol_WindowBg, ui::packed(mixed(ui::palette::panel, ui::palette::control, 0.4)));
    ImGui::Begin("options", nullptr, docked | ImGuiWindowFlags_AlwaysAutoResize);
    ImGui::PopStyleColor();
    options();
    height -= ImGui::GetWindowHeight();
    ImGui::End();
  }
  ImGui::SetNextWindowPos({0, head_});
  ImGui::SetNextWindowSize({side_, height});
  ImGui::Begin("sidebar", nullptr, docked);
  content();
  ImGui::End();
}

void Layout::show_playback(const std::function<void()>& content) const {
  const ImVec2 screen = ImGui::GetIO().DisplaySize;
  ImGui::SetNextWindowPos({side_, screen.y - foot_});
  ImGui::SetNextWindowSize({screen.x - side_, foot_});
  ImGui::Begin("playback", nullptr, docked | ImGuiWindowFlags_NoScrollbar);
  content();
  ImGui::End();
}

}  // namespace greville::app
