// The panel's colours.
#pragma once

#include <greville/scene.h>
#include <imgui.h>

namespace greville::ui {

namespace palette {
inline constexpr Color panel = Color::from_hex(0x1A202B);
inline constexpr Color well = Color::from_hex(0x11151C);
inline constexpr Color control = Color::from_hex(0x283142);
inline constexpr Color hovered = Color::from_hex(0x344057);
inline constexpr Color text = Color::from_hex(0xE8ECF2);
inline constexpr Color muted = Color::from_hex(0x93A0B4);
inline constexpr Color accent = Color::from_hex(0x4CC9C0);
inline constexpr Color grab = Color::from_hex(0x2C807F);
inline constexpr Color amber = Color::from_hex(0xF4B860);
inline constexpr Color violet = Color::from_hex(0x8C8CF0);
inline constexpr Color alarm = Color::from_hex(0xFF7A7A);
inline constexpr Color rose = Color::from_hex(0xFF5C8A);
}  // namespace palette

[[nodiscard]] inline ImU32 packed(Color color) {
  return IM_COL32(color.red, color.green, color.blue, 255);
}

[[nodiscard]] inline ImVec4 unpacked(Color color) {
  return ImGui::ColorConvertU32ToFloat4(packed(color));
}

}  // namespace greville::ui
