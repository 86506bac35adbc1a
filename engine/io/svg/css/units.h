// CSS lengths and angles.
#pragma once

#include <optional>
#include <string_view>

namespace greville::io::svg {

/// The size of type that browsers start from.
inline constexpr double usual_font_px = 16;

/// In user units, where `whole` is 100%.
[[nodiscard]] std::optional<double> parse_length(std::string_view text, double whole, double font_px = usual_font_px);

/// In radians. Without a unit it is in degrees.
[[nodiscard]] std::optional<double> parse_angle(std::string_view text);

}  // namespace greville::io::svg
