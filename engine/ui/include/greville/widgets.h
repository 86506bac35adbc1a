// The panel's colours and building blocks, for a host that adds rows of its own: a label on the left, its control on
// the right, and an explanation on hovering.
#pragma once

#include <greville/scene.h>
#include <imgui.h>

#include <string>
#include <string_view>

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

/// Wrapped, and never taken as a format.
void text(std::string_view words, Color color);
void heading(const char* title);
/// Explains the last item while the pointer rests on it.
void explain(std::string_view explanation);
/// Puts the label, and leaves the rest of the line to the next item.
void label(const char* words);
void figure(const char* name, const std::string& value, Color color, std::string_view explanation);

/// Logarithmic. `format` holds the unit.
bool slider(const char* name, double& value, double least, double most, const char* format,
            std::string_view explanation);
bool checkbox(const char* name, bool& value, std::string_view explanation);

/// With commas between the thousands.
[[nodiscard]] std::string grouped(std::size_t count);

}  // namespace greville::ui
