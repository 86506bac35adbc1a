// Decides, for one view, which blocks are halved, and what the others will cost.
#pragma once

#include "refine/surface/tree/block.h"

namespace greville::surface {

[[nodiscard]] Net net_of(const Settings& settings);

/// Only the fast path has a tight polygon.
[[nodiscard]] Polygon polygon_of(const Settings& settings);

/// About what an untrimmed leaf with this many cells costs, in cells.
[[nodiscard]] double work_for(double cells);

struct Aim {
  /// The tolerance at the focus, where it is above the settings' own.
  double focus_px = 0;
  /// How much of the tolerance to use.
  double share = 1;
};

struct BlockPlan {
  /// Unless the block is a leaf.
  std::optional<int> halving;
  /// For a leaf, in the model.
  double limit = 0;
  /// About how many cells it will have, what it costs, in cells, and what it would cost at any tolerance.
  double cells = 0;
  double work = 0;
  double least_work = 0;
  /// Whether a finer map would pay.
  bool wants_tiles = false;
};

class Planner {
 public:
  Planner(const View& view, const Settings& settings, std::uint64_t frame);

  /// Prepares the block if need be, and sets its footprint, once a frame. Returns whether any of it is drawn.
  bool look_at(Block& block) const;

  /// For a block of a local net that is drawn. It gets its map here, and unless it is `hurried` a fine one where that
  /// pays.
  [[nodiscard]] BlockPlan plan(Block& block, Aim aim, bool hurried = false) const;
  /// By the map that the block is using.
  [[nodiscard]] BlockPlan plan_by_map(const Block& block, double limit) const;
  /// Whether no leaf could stand for the block, however coarse.
  [[nodiscard]] bool must_halve(const Block& block) const;

  /// A trimmed surface has no net to share.
  [[nodiscard]] Net net_for(const Block& block) const;
  [[nodiscard]] GridRules rules_for(const Block& block) const;
  /// The distance in the model that the block's mesh may be from it.
  [[nodiscard]] double limit_for(const Block& block, Aim aim = {}) const;
  /// How much of the settings' tolerance is set aside for the block's floats.
  [[nodiscard]] double rounding_allowed_px(const Block& block) const;
  /// What the error at the focus may be multiplied by, where time is short.
  [[nodiscard]] double falloff_at(const Footprint& footprint) const {
    return 1 + settings_.falloff * footprint.focus_distance;
  }
  [[nodiscard]] double typical_falloff() const { return typical_falloff_; }
  [[nodiscard]] const Settings& settings() const { return settings_; }
  [[nodiscard]] const ViewScale& view_scale() const { return view_scale_; }

 private:
  [[nodiscard]] std::optional<int> choose_halving(const Block& block, Stance stance, glm::dvec2 intervals,
                                                  double limit) const;

  Settings settings_;
  ViewScale view_scale_;
  double typical_falloff_;
  std::uint64_t frame_;
};

}  // namespace greville::surface
