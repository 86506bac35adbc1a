// What greville draws: curves and surfaces, each with the colour that its file gave it.
#pragma once

#include <greville/surface.h>

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <glm/common.hpp>
#include <limits>
#include <optional>
#include <vector>

namespace greville {

/// An sRGB colour.
struct Color {
  std::uint8_t red = 0;
  std::uint8_t green = 0;
  std::uint8_t blue = 0;

  [[nodiscard]] static constexpr Color from_hex(std::uint32_t rgb) {
    return {static_cast<std::uint8_t>(rgb >> 16U), static_cast<std::uint8_t>(rgb >> 8U),
            static_cast<std::uint8_t>(rgb)};
  }
  bool operator==(const Color&) const = default;
};

[[nodiscard]] inline Color mixed(Color from, Color to, double share) {
  const auto mix = [&](double a, double b) { return static_cast<std::uint8_t>(std::lerp(a, b, share)); };
  return {mix(from.red, to.red), mix(from.green, to.green), mix(from.blue, to.blue)};
}

/// At a share from 0 to 1 of the way along evenly spaced stops.
[[nodiscard]] inline Color gradient(std::span<const Color> stops, double share) {
  const double place = std::clamp(share, 0.0, 1.0) * static_cast<double>(stops.size() - 1);
  const std::size_t index = std::min(static_cast<std::size_t>(place), stops.size() - 2);
  return mixed(stops[index], stops[index + 1], place - static_cast<double>(index));
}

struct SceneCurve {
  Curve curve;
  /// Without one, the curve takes the renderer's ink.
  std::optional<Color> color = std::nullopt;
};

struct SceneSurface {
  Surface surface;
  std::optional<Color> color = std::nullopt;
};

struct Scene {
  std::vector<SceneCurve> curves = {};
  std::vector<SceneSurface> surfaces = {};
};

/// An axis-aligned box, empty until it includes a point.
struct Box {
  glm::dvec3 low{std::numeric_limits<double>::infinity()};
  glm::dvec3 high{-std::numeric_limits<double>::infinity()};

  void include(const glm::dvec3& point) {
    low = glm::min(low, point);
    high = glm::max(high, point);
  }
  [[nodiscard]] bool empty() const { return low.x > high.x; }
  [[nodiscard]] glm::dvec3 center() const { return (low + high) / 2.0; }
  [[nodiscard]] glm::dvec3 size() const { return high - low; }
};

/// The bounds of the shape itself, not of its control points, to about a billionth of its size.
[[nodiscard]] Box bounds(const Curve& curve);
/// The same for a surface, to about a thousandth. What is trimmed away is left out.
[[nodiscard]] Box bounds(const Surface& surface);
[[nodiscard]] Box bounds(const Scene& scene);

}  // namespace greville
