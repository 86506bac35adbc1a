#include <greville/panel.h>
#include <imgui.h>

#include <array>
#include <cmath>
#include <initializer_list>

#include <greville/widgets.h>
#include "embedded/font.h"

namespace greville {
namespace {

void load_font(float scale, float pixel_density) {
  // Latin, Greek, punctuation, superscripts, arrows, and the signs of comparison.
  static constexpr std::array<ImWchar, 13> ranges{0x20,   0x17F,  0x391,  0x45F,  0x2010, 0x2027, 0x2070,
                                                  0x2079, 0x2190, 0x2193, 0x2212, 0x2265, 0};
  ImGuiIO& io = ImGui::GetIO();
  ImFontConfig config;
  config.FontDataOwnedByAtlas = false;
  io.Fonts->Clear();
  // Dear ImGui only reads data that it does not own.
  io.Fonts->AddFontFromMemoryTTF(const_cast<char*>(embedded::font.data()), static_cast<int>(embedded::font.size()),
                                 std::round(16 * scale * pixel_density), &config, ranges.data());
  io.FontGlobalScale = 1 / pixel_density;
}

}  // namespace

void apply_theme(float scale, float pixel_density) {
  load_font(scale, pixel_density);
  ImGuiStyle& style = ImGui::GetStyle() = ImGuiStyle{};
  style.WindowPadding = {16, 12};
  style.FramePadding = {8, 3};
  style.ItemSpacing = {8, 5};
  style.WindowBorderSize = 0;
  style.ScrollbarSize = 10;
  style.GrabMinSize = 8;
  style.FrameRounding = style.GrabRounding = style.PopupRounding = 4;
  style.ScaleAllSizes(scale);

  namespace palette = ui::palette;
  const auto paint = [&](Color color, std::initializer_list<ImGuiCol> parts) {
    for (const ImGuiCol part : parts) style.Colors[part] = ui::unpacked(color);
  };
  paint(palette::text, {ImGuiCol_Text});
  paint(palette::muted, {ImGuiCol_TextDisabled});
  paint(palette::panel, {ImGuiCol_WindowBg, ImGuiCol_ScrollbarBg, ImGuiCol_MenuBarBg});
  paint(palette::well, {ImGuiCol_PopupBg});
  paint(palette::control, {ImGuiCol_FrameBg, ImGuiCol_Button, ImGuiCol_Header, ImGuiCol_Separator, ImGuiCol_Border,
                           ImGuiCol_TitleBg, ImGuiCol_TitleBgActive});
  paint(palette::hovered, {ImGuiCol_FrameBgHovered, ImGuiCol_FrameBgActive, ImGuiCol_ButtonHovered,
                           ImGuiCol_HeaderHovered, ImGuiCol_ScrollbarGrab});
  paint(palette::grab, {ImGuiCol_SliderGrab, ImGuiCol_SliderGrabActive, ImGuiCol_ButtonActive, ImGuiCol_HeaderActive,
                        ImGuiCol_TextSelectedBg});
  // The value is written across the handle.
  style.Colors[ImGuiCol_SliderGrab].w = 0.6F;
  paint(palette::well, {ImGuiCol_ModalWindowDimBg});
  style.Colors[ImGuiCol_ModalWindowDimBg].w = 0.7F;
  paint(palette::accent, {ImGuiCol_CheckMark, ImGuiCol_NavHighlight});
}

}  // namespace greville
