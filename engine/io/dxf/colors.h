// DXF's colours. The index palette is computed: 24 hues, each in five shades at full and at half saturation.
#pragma once

#include <array>
#include <cstdlib>

#include "io/dxf/record.h"
#include "spline/color.h"

namespace greville::io::dxf {

inline constexpr int by_block = 0;
inline constexpr int by_layer = 256;

/// Nothing for 7, which is black or white to suit the background.
[[nodiscard]] inline std::optional<Color> indexed_color(int index) {
  constexpr std::array<double, 5> shades{255, 165, 127, 76, 38};
  constexpr std::array<std::uint8_t, 6> greys{51, 91, 132, 173, 214, 255};
  if (index >= 1 && index <= 6) return from_hue(60.0 * (index - 1), 0, 255);
  if (index == 8 || index == 9) return Color::from_hex(index == 8 ? 0x808080 : 0xC0C0C0);
  if (index >= 250 && index <= 255) return Color{greys[index - 250], greys[index - 250], greys[index - 250]};
  if (index < 10 || index > 249) return std::nullopt;
  const int hue_step = index / 10 - 1;
  const double shade = shades[index % 10 / 2];
  return from_hue(15.0 * hue_step, index % 2 == 0 ? 0 : shade / 2, shade);
}

/// The colour that a layer or an entity states itself. A layer that is off has a negative index.
[[nodiscard]] inline std::optional<Color> own_color(const Record& record) {
  if (const Tag* true_color = record.find(420))
    return Color::from_hex(
        static_cast<std::uint32_t>(static_cast<std::int64_t>(std::fmod(true_color->number(), 0x1p32))));
  return indexed_color(std::abs(record.integer(62)));
}

}  // namespace greville::io::dxf
