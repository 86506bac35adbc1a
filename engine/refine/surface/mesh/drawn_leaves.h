// The leaves that a frame draws: lets them meet on their seams, stitches those that changed, and bounds their error.
#pragma once

#include "refine/common/notes.h"
#include "refine/common/workers.h"
#include "refine/surface/mesh/stitcher.h"
#include "refine/surface/tree/planner.h"
#include "refine/surface/tree/sheet.h"

namespace greville::surface {

class DrawnLeaves {
 public:
  explicit DrawnLeaves(Workers& workers) : workers_(workers) {}

  /// Takes the bodies' leaves. Returns the work, in cells, that went into those that were not new.
  double stitch(std::span<const std::unique_ptr<PreparedSurface>> bodies, const Planner& planner);
  /// The leaves whose meshes that made.
  [[nodiscard]] std::span<Block* const> last_stitched() const { return unstitched_; }
  /// Whether a leaf was left above the tolerance.
  [[nodiscard]] bool any_coarse() const { return any_coarse_; }
  /// Adds to the frame's notes those that name a place, and counts the others.
  void publish(const Scene& scene, Frame& frame, NoteCounts& notes) const;
  void add_details(Frame& frame);

 private:
  struct Drawn {
    Block* block;
    std::uint32_t surface;
    /// What the anchor's floats cost it.
    double rounding_px = 0;
    bool above_tolerance = false;
  };

  void collect(Block& block, std::uint32_t surface);
  /// Returns whether it had to move.
  bool place_anchor(const Planner& planner);
  void link_seams();
  void measure(const Planner& planner);

  Workers& workers_;
  std::vector<Drawn> drawn_;
  std::vector<Block*> unstitched_;
  Seams seams_;
  std::vector<Stitcher> stitchers_;
  Anchor anchor_;
  std::uint64_t anchor_number_ = 0;
  std::uint64_t revision_ = 0;
  double error_px_ = 0;
  bool any_coarse_ = false;
};

/// The knots of a surface's refined nets, for a frame's details.
using NetKnots = std::array<std::vector<double>, 2>;

/// The nets that a drawn leaf reports: its own, and from the `first` of a surface those of the blocks that are not
/// drawn. Under a global net, the first reports that one and the others none.
[[nodiscard]] std::vector<NetKnots> nets_of(const Block& block, bool first);

}  // namespace greville::surface
