// What a patch's second derivatives are at most, tile by tile. It does not depend on the view.
//
// Guarantee: on a tile, the second derivative with respect to each axis's reparametrization lies in that tile's box.
// Source: docs/surfaces.md.
#pragma once

#include <glm/ext/vector_float2.hpp>
#include <vector>

#include "refine/surface/patch/reparametrization.h"

namespace greville::surface {

/// A tile's boxes: for each axis, how far x, y and z may bulge up from a chord of length 1, and then how far down.
inline constexpr int bulge_channels = 12;

struct Tile {
  std::array<float, bulge_channels> bulges;
  /// The length of each axis's box, over the same chord.
  glm::vec2 bend;
  /// An estimate of the error that twist gives a cell of size 1 × 1.
  float twist;
};

struct Tiling {
  /// Where tiles meet, ends included, as parameters and on the reparametrization. Each knot is among them.
  std::vector<double> cuts;
  std::vector<double> marks;
  Reparametrization reparametrization;

  [[nodiscard]] int count() const { return static_cast<int>(cuts.size()) - 1; }
  [[nodiscard]] double width(int tile) const { return marks[tile + 1] - marks[tile]; }
};

/// How many tiles a map has. A coarse one is quickly made, and serves a block that needs few cells.
enum class Grain : std::uint8_t { coarse, fine, global };

struct CurvatureMap {
  std::array<Tiling, 2> tilings;
  /// With v running fastest, in the patch's units.
  std::vector<Tile> tiles;
  /// The most that |∂u|², |∂v|² and |∂u · ∂v| are, for a step across the patch. Only for a map that is cut.
  glm::dvec3 metric{0};
  /// Trim curves are followed in the parameters themselves, and cut cells feel all of the twist.
  bool cut = false;

  void assign(const Patch& patch, Grain grain, bool is_cut);

  [[nodiscard]] const Tile& tile(int axis, int along, int across) const {
    return axis == 0 ? tiles[along * tilings[1].count() + across] : tiles[across * tilings[1].count() + along];
  }
};

}  // namespace greville::surface
