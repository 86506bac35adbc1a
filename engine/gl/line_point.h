// The two forms of a point in the buffer that shaders/line.vert reads.
#pragma once

#include <greville/refiner.h>

namespace greville::gl {

/// One texel.
struct LinePoint {
  static constexpr std::uint8_t leads_on = 1;
  static constexpr std::uint8_t follows = 2;

  glm::vec3 position;
  Color color;
  /// Whether a segment starts here, and whether one ends here.
  std::uint8_t flags = 0;
};

/// Half a texel, for curves without depths. Their batch is a texel that starts with the length of a step, the points,
/// and from the next whole texel a word for the colour of each polyline.
struct NarrowPoint {
  static constexpr std::size_t most_polylines = 1U << 14U;
  /// Each way from the origin.
  static constexpr float most_steps = (1U << 23U) - 2;

  /// Each has a coordinate in steps, times 256. Below it, x has the low 8 bits of the polyline's number, and y the
  /// other 6 and then the flags.
  std::uint32_t x;
  std::uint32_t y;

  [[nodiscard]] static std::size_t colors_texel(std::size_t points) { return 1 + (points + 1) / 2; }
  [[nodiscard]] static std::size_t texels(std::size_t points, std::size_t polylines) {
    return colors_texel(points) + (polylines + 3) / 4;
  }
};

}  // namespace greville::gl
