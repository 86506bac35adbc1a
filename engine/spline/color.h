// Arithmetic on colours. Files choose theirs for paper or for a black screen, and they must show on either.
#pragma once

#include <greville/scene.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

namespace greville {

/// From 0 to 1.
[[nodiscard]] inline double lightness(Color color) {
  return (0.299 * color.red + 0.587 * color.green + 0.114 * color.blue) / 255;
}

/// The colour, mixed with just enough ink to stand out from the background. A grey that does not is all ink.
[[nodiscard]] inline Color legible(const std::optional<Color>& color, Color ink, Color background) {
  constexpr double least_contrast = 0.3;
  if (!color) return ink;
  const double full = lightness(ink) - lightness(background);
  const double contrast = (lightness(*color) - lightness(background)) * (full < 0 ? -1 : 1);
  if (std::abs(contrast) >= std::min(least_contrast, std::abs(full))) return *color;
  const auto [least, most] = std::minmax({color->red, color->green, color->blue});
  if (most - least < 32) return ink;
  return mixed(*color, ink, std::min(1.0, (least_contrast - contrast) / (std::abs(full) - contrast)));
}

/// For an error that is this share of the tolerance.
[[nodiscard]] inline Color error_color(double share) {
  constexpr std::array stops{Color::from_hex(0x4666C8), Color::from_hex(0x4CC9C0), Color::from_hex(0xF9D463)};
  return share <= 1 ? gradient(stops, share) : Color::from_hex(0xFF4545);
}

/// Hue in degrees; `low` and `high` are the least and the largest channel, from 0 to 255.
[[nodiscard]] inline Color from_hue(double hue, double low, double high) {
  const auto channel = [&](double peak) {
    const double share = std::clamp(2 - std::abs(std::remainder(hue - peak, 360)) / 60, 0.0, 1.0);
    return static_cast<std::uint8_t>(std::lerp(low, high, share));
  };
  return {channel(0), channel(120), channel(240)};
}

}  // namespace greville
