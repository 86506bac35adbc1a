// Leaves: the blocks that a frame draws, each with its grid, its vertices on seams, and its mesh.
#pragma once

#include <greville/refiner.h>

#include "refine/surface/grid.h"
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
    glm::vec3 normal;
    /// Where the path goes on from here, as the keys rise.
    glm::ivec2 cell;
  };
  std::vector<Stop> stops;
};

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
  /// How far meeting the others moved a vertex, and whether any was too far to meet.
  double moved = 0;
  bool parted = false;

  /// The least limit that it is good for. One that missed its aim would miss it again.
  [[nodiscard]] double need() const {
    return error > aim ? aim : std::max(std::min(aim, error + reserve), error + std::min(moved, give));
  }
  void set_give(double limit) { give = std::max((need() <= limit ? limit : aim) * (1 - 1e-9) - error, 0.0); }
  [[nodiscard]] std::span<TrimRun> trim_runs() { return {runs.data(), run_count}; }
  [[nodiscard]] std::span<const TrimRun> trim_runs() const { return {runs.data(), run_count}; }
};

/// Refines the block's leaf to within `limit`, in the model, with room to meet the others.
void refine_leaf(Block& block, const GridRules& rules, double limit, GridWorkspace& workspace);

/// Makes a leaf of a block whose grid is made: follows its trim curves to within `trim_limit`, and lists its stations
/// on its sides.
void finish_leaf(Block& block, const GridRules& rules, double trim_limit);

/// A side's parameter for a key of its seam.
[[nodiscard]] double parameter_of_key(const Block& block, int side, double key);
/// Whether the side's keys fall as its parameter rises.
[[nodiscard]] bool runs_against_seam(const Block& block, int side);

}  // namespace greville::surface
