// A scene's surfaces, from frame to frame: keeps the leaves that are still good, refines the others, and stitches them.
#pragma once

#include "refine/common/budget.h"
#include "refine/common/notes.h"
#include "refine/surface/mesh/drawn_leaves.h"
#include "refine/thesis/global_net/global_net.h"

namespace greville::surface {

/// The time that what has no mesh yet will take, near the level at which it was planned.
struct Demand {
  double fixed_ms = 0;
  /// Cells go with one over the tolerance.
  double at_one_px_ms = 0;
  /// Where planning, which makes maps, took too long to go further: the finest level to ask for.
  double least_px = 0;

  [[nodiscard]] double ms(double level_px) const { return fixed_ms + at_one_px_ms / level_px; }
  Demand& operator+=(const Demand& other) {
    fixed_ms += other.fixed_ms;
    at_one_px_ms += other.at_one_px_ms;
    return *this;
  }
};

/// A frame is `survey`, `refine` and `publish`. Levels are those of `Coarseness`.
class Mesher {
 public:
  /// The three must outlive it.
  Mesher(const Scene& scene, Workers& workers, const Budget& budget);

  // Each follows a change that the scene's surfaces have had.
  void moved(std::size_t index);
  void replaced(std::size_t index);
  void added();
  void removed(std::size_t index);

  /// Finds what is in view, and which meshes can stay.
  void survey(const View& view, const Settings& settings);
  [[nodiscard]] bool any_missing() const { return !missing_.empty(); }
  /// Plans what has no mesh yet, at about the level that `ms` allows.
  [[nodiscard]] Demand demand(double ms);
  /// Gives that a mesh, and spends `spare_ms` on the meshes that are too coarse, the worst first.
  /// Global nets take a `share` of the time that is left. Throws `std::length_error` for more than `max_vertices`.
  /// Returns the level that it used.
  double refine(double level_px, double spare_ms, double share);
  /// Whether more time would make the frame finer.
  [[nodiscard]] bool cut_short() const { return cut_short_; }
  /// Whether there was no time to give a global net any knots.
  [[nodiscard]] bool unrefined() const { return cut_short_ && global_.unrefined(); }
  /// Adds the meshes and their figures to the frame, which then points into this object.
  void publish(Frame& frame, NoteCounts& notes) const;
  void add_details(Frame& frame);

 private:
  struct Task {
    Block* block;
    Aim aim;
    BlockPlan plan = {};
  };
  /// A leaf that is too coarse, and the level that its error amounts to.
  struct Coarse {
    Block* block;
    double level_px;
    Demand demand = {};
  };

  /// Makes the first maps, so that the first frames under a budget need not.
  void prepare();
  void follow(const Settings& settings);
  void appraise(Block& block) const;
  [[nodiscard]] Demand planned_demand(double level_px) const;
  [[nodiscard]] Aim aim_at(double level_px) const;
  [[nodiscard]] Demand demand_of(const BlockPlan& plan, double level_px) const;
  void plan_missing(double level_px);
  [[nodiscard]] double improvement_level(double spare_ms);
  void plan_improvements(double spare_ms);
  /// Halves the tasks' blocks until all are leaves, which it adds to the new ones. Under a budget, blocks whose maps
  /// are dear get only one halving, or if they have no mesh as many as end by `planning_end_ms_`.
  void plan_leaves();

  // These return the work.
  double refine_leaves();
  /// Halves the new leaves that ran out of lines, for as long as there is room.
  double refine_halves_of_full_leaves();
  double stitch();
  [[nodiscard]] double unit_ms() const;

  const Scene& scene_;
  Workers& workers_;
  const Budget& budget_;
  /// Made at the next survey where they are null.
  std::vector<std::unique_ptr<PreparedSurface>> bodies_;
  Net net_ = Net::local;
  bool sheets_welded_ = false;
  bool trims_welded_ = false;
  GlobalRefiner global_;
  DrawnLeaves drawn_leaves_;
  /// The time of one cell's work.
  Estimate unit_ms_;
  double last_level_px_ = coarsest_px;
  /// Whether the last improvement was left for want of time.
  bool postponed_ = false;

  // Of this frame.
  std::uint64_t frame_ = 0;
  std::optional<Planner> planner_;
  bool points_moved_ = false;
  double planning_ms_ = 0;
  double planning_end_ms_ = 0;
  /// The level that the new leaves are planned for, or 0.
  double planned_px_ = 0;
  /// Whether the budget cannot be kept, and coarser meshes would save little.
  bool ignores_budget_ = false;
  bool cut_short_ = false;
  std::size_t kept_count_ = 0;
  std::vector<Block*> missing_;
  std::vector<Coarse> coarse_;
  std::vector<Block*> global_leaves_;
  /// One level of the tree, and the next.
  std::vector<Task> tasks_;
  std::vector<Task> next_tasks_;
  std::vector<Task> new_leaves_;
  std::vector<GridWorkspace> workspaces_;
};

}  // namespace greville::surface
