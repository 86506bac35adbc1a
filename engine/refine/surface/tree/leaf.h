// Leaves: the blocks that a frame draws, each with its grid, its vertices on seams, and its mesh.
#pragma once

#include <greville/refiner.h>

#include "refine/surface/grid/grid.h"
#include "refine/surface/trim/trimming.h"

namespace greville::surface {

struct Block;

/// A stretch of a trim path in one leaf.
struct TrimRun {
  const TrimPath* path = nullptr;
  bool reversed = false;
  Contact contact;
  /// For each station of the contact.
  struct Stop {
    glm::dvec2 uv;
    SurfacePoint own;
    /// Where the path goes on from here, as the keys rise.
    glm::ivec2 cell;
  };
  std::vector<Stop> stops;
};

/// Why a leaf's error is above its aim, where it is not for want of digits.
enum class Shortfall : std::uint8_t { none, too_many_lines, moved_trims };

struct Leaf {
  Grid grid;
  std::array<Contact, side_count> contacts;
  /// Only the first `run_count` are in use.
  std::vector<TrimRun> runs;
  std::size_t run_count = 0;

  // Distances in the model.
  /// What it was refined to, and what it is proved within before it meets the others.
  double aim = 0;
  double error = 0;
  Shortfall shortfall = Shortfall::none;
  /// How far it expects to give way to meet another surface, and how far it will. Beyond that the gap shows.
  double reserve = 0;
  double give = 0;
  /// In a global net, the bound on its visible cells takes the place of `aim` and `error`.
  double cells_px = 0;

  // Its mesh, and what that was made from.
  std::vector<MeshVertex> vertices;
  std::vector<glm::uvec3> triangles;
  std::vector<glm::uvec2> edges;
  /// 0 from when it is refined until it is stitched.
  std::uint64_t revision = 0;
  std::uint64_t fingerprint = 0;
  /// How far meeting the others moved a vertex, and the largest distance that was too far to go, or 0.
  double moved = 0;
  double parted = 0;
  /// What filling its cut cells adds to the error, how many have no certificate, and the middle of the first of those.
  double filling_error = 0;
  std::size_t uncertified_count = 0;
  glm::dvec2 uncertified_at{0};

  /// The least limit that it is good for. One that missed its aim would miss it again.
  [[nodiscard]] double need() const {
    return error > aim ? aim : std::max(std::min(aim, error + reserve), error + std::min(moved, give));
  }
  void set_give(double limit) { give = std::max((need() <= limit ? limit : aim) * (1 - 1e-9) - error, 0.0); }
  [[nodiscard]] std::span<TrimRun> trim_runs() { return {runs.data(), run_count}; }
  [[nodiscard]] std::span<const TrimRun> trim_runs() const { return {runs.data(), run_count}; }
};

/// Refines the block's leaf to within `limit`, in the model, with room to meet the others: `known_gap` at least.
void refine_leaf(Block& block, const GridRules& rules, double limit, GridWorkspace& workspace, double known_gap = 0);

/// Whether the leaf stayed apart from another only because the gap was wider than it expected.
[[nodiscard]] bool could_have_met(const Leaf& leaf);

/// Makes a leaf of a block whose grid is made: follows its trim curves to within `trim_limit`, and lists its stations
/// on its sides.
void finish_leaf(Block& block, const GridRules& rules, double trim_limit);

/// A side's parameter for a key of its seam.
[[nodiscard]] double parameter_of_key(const Block& block, int side, double key);
/// Whether the side's keys fall as its parameter rises.
[[nodiscard]] bool runs_against_seam(const Block& block, int side);

}  // namespace greville::surface
