// A painted frame, as shaders/paint.frag reads it. The image is cut into tiles. A tile that an outline crosses has the
// pieces of that outline, and the winding of each row at its left side. Between such tiles the winding is the same all
// along each row, so a run of them needs no pieces.
#pragma once

#include <array>
#include <cstdint>
#include <glm/ext/vector_int4.hpp>
#include <glm/ext/vector_uint4.hpp>
#include <vector>

namespace greville {
namespace paint {

/// In pixels.
inline constexpr int tile_side = 16;
inline constexpr int steps_in_a_pixel = 256;

/// From (x0, y0) to (x1, y1), in steps from its tile's lower left corner.
using Edge = std::array<std::uint16_t, 4>;

struct Tile {
  // In tiles.
  std::uint16_t column;
  std::uint16_t row;
  /// The number of tiles in the run, and above the lowest 11 bits the texel of its brush.
  std::uint32_t width_and_brush;
  std::uint32_t first_edge;
  std::uint32_t edge_count;
  /// In steps, so 256 for each time that the outline winds round all of the row.
  std::array<std::int16_t, tile_side> windings;
};

/// The bits of a brush's second word.
enum BrushFlag : std::uint8_t {
  even_odd = 1,
  inked = 2,
  erases = 4,
  linear = 8,
  radial = 16,
  reflects = 32,
  repeats = 64
};

/// What one task made.
struct Batch {
  std::vector<Tile> tiles;
  std::vector<Edge> edges;
  /// A brush is (colour, flags, number of stops, opacity), and the rectangle that it is clipped to. A gradient goes on
  /// with the three rows that take a pixel to its plane, its focus, and (offset, colour) for each stop.
  std::vector<glm::uvec4> brushes;
};

struct Command {
  enum class Kind : std::uint8_t {
    /// Paints a range of a batch's tiles on the top layer.
    paint,
    /// Starts a clear layer.
    open,
    /// Blends the top layer into the one below.
    close,
    /// Blends the second layer into the third, through the top one's opacity or luminance.
    close_by_opacity,
    close_by_luminance,
  };

  Kind kind = Kind::paint;
  std::uint32_t batch = 0;
  std::uint32_t first_tile = 0;
  std::uint32_t end_tile = 0;
  /// The pixels that a layer has, from (x, y) up to (z, w).
  glm::ivec4 area{0};
  float opacity = 1;
  /// Of a layer that is opened: whether it is the mask of the one before.
  bool is_mask = false;
};

}  // namespace paint

struct Painting {
  std::vector<paint::Batch> batches;
  std::vector<paint::Command> commands;
  /// A number that no other painting has.
  std::uint64_t revision = 0;
};

}  // namespace greville
