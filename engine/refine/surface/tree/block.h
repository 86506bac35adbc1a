// Blocks: the tree of rectangles into which a surface is halved. It grows as views need it, and what a block knows of
// its shape does not depend on the view.
#pragma once

#include <memory>
#include <optional>

#include "refine/surface/tree/footprint.h"
#include "refine/surface/tree/leaf.h"

namespace greville::surface {

struct Sheet;

struct Side {
  /// 0 on the sheet's border, which has its own seam.
  SeamId seam = 0;
  /// Of the blocks that it parted. A corner belongs to the older of its two sides.
  int depth = 0;
  /// Whether the mesh lists it among its edges.
  bool sharp = false;
};

struct Split {
  int axis = 0;
  double at = 0;
  bool crease = false;
};

/// A block has three *halvings*: at about the middle of each axis, and this one, where its density says.
inline constexpr int by_density = 2;

struct Block {
  const Sheet* sheet = nullptr;
  Ranges ranges;
  std::array<Side, side_count> sides;
  int depth = 0;
  Trimming trimming;

  bool prepared = false;
  /// Around the control points that bear on it.
  Box box;
  /// Where it must be halved, whatever the view. It then has no shape.
  std::optional<Split> forced;
  /// Its map and density are made once it is seen.
  std::unique_ptr<BlockShape> shape;
  /// Whether a trim curve leaves its sides.
  bool cut = false;
  /// About how many vertices its trim curves need at a tolerance of 1.
  double trim_steps = 0;
  /// For each halving.
  std::array<std::unique_ptr<std::array<Block, 2>>, 3> halves;

  // In the latest frame that reached it.
  std::uint64_t frame = 0;
  Footprint footprint;
  enum class Role : std::uint8_t { none, leaf, halved };
  Role role = Role::none;
  int halving = 0;
  /// The limit that it was halved for.
  double halved_limit = 0;
  std::unique_ptr<Leaf> leaf;

  /// Finds its box, and where it must be halved.
  void prepare(Net net);
  [[nodiscard]] bool is_border(int side) const { return sides[side].depth == 0; }
  [[nodiscard]] bool can_halve_along(int axis) const { return can_halve(ranges[axis]); }
  /// Takes the role of being halved, and makes the halves if they are new.
  std::array<Block, 2>& halve(int how);
  /// Forgets the shapes of the blocks that the control points in these ranges of indices bear on.
  void forget(const std::array<glm::ivec2, 2>& moved);
  /// Frees the halves that no frame has reached since this one.
  void prune(std::uint64_t oldest_frame);
};

/// The most that the surface lengthens a step in its scaled parameters. Where the block is not cut it is an estimate.
[[nodiscard]] double stretch_of(const Block& block);

/// Fills the leaf's runs. Returns how far, in the model, the surface over the chords may be from the curves.
[[nodiscard]] double follow_trims(Block& block, double limit);

}  // namespace greville::surface
