// A scene's curves from frame to frame: which groups are kept, which are refined and how finely. See docs/budget.md.
#pragma once

#include "refine/common/budget.h"
#include "refine/curve/motion.h"
#include "refine/frame/group_refiner.h"

namespace greville {

class CurveRefiner {
 public:
  /// The three must outlive it.
  CurveRefiner(const Scene& scene, Workers& workers, const Budget& budget);

  // Each follows a change that the scene has had.
  void moved(std::size_t index);
  void replaced(std::size_t index);
  void added();
  void removed(std::size_t index);

  /// Leaves out these curves from now on. Those past its end are drawn.
  void hide(std::vector<bool> hidden);

  // The steps of a frame, in order.

  struct Wishes {
    /// Even if the scene has no surfaces.
    bool depths = false;
    bool hides_all = false;
  };

  /// Finds the groups in view, and what each has that is still good.
  void survey(const View& view, const Settings& settings, const Wishes& wishes);
  /// Turns to even steps where `predict` cannot hold the tolerance in this time, and back where it easily can.
  void choose_method(double ms);
  [[nodiscard]] Method method() const { return method_; }
  /// The time to refine all that is in view.
  [[nodiscard]] Cost whole_cost() const;
  /// Marks as due the groups that have nothing, and those that are coarser than this level. Returns their time.
  [[nodiscard]] Cost mark_due(double level_px);
  [[nodiscard]] bool any_due() const { return !tasks_.empty(); }
  /// The highest level among the groups that are kept, or 0 if they all hold the tolerance.
  [[nodiscard]] double worst_level_px() const;
  /// Refines the groups that are due, more coarsely if it falls behind. Returns the finest level that one got.
  double refine_due(double level_px, double least_px);
  /// Brings the worst groups to this level until `end_ms`. With `at_least_one`, time does not stop the first.
  void improve(double level_px, double end_ms, bool at_least_one);
  /// What this frame has refined so far, thrown away or not.
  [[nodiscard]] std::size_t vertices_made() const { return group_refiner_.vertex_count(); }
  /// Puts the polylines and their figures in the frame, which must be the same object every time.
  void publish(Frame& frame, NoteCounts& notes);

  /// Gives the last frame's groups their details, and puts those in the frame.
  void add_details(Frame& frame);

 private:
  /// A group in view.
  struct Shown {
    Group* group = nullptr;
    /// The spans that must be prepared first.
    double unprepared = 0;
    Cost cost;
    /// From the group's output to this frame. Nothing if the output is of no use.
    std::optional<Motion> motion;
    double error_px = 0;
    /// How coarse it is, or 0 if it holds the tolerance as well as it can.
    double level_px = 0;
    /// Its error, weighted by the falloff.
    double urgency = 0;
    bool is_due = false;
    double taken_ms = 0;
    double unit_ms = 0;
  };

  /// The groups of one family of methods.
  struct Family {
    Groups groups;
    /// The time of a unit of work, for groups that have not been refined yet.
    double unit_ms;
  };

  template <class Change>
  void change(const Change& change);
  void open_group_refiner();
  void follow_view(const View& view);
  /// Finds the groups in view among those of this method.
  void turn_to(Method method);
  void appraise(Shown& shown) const;
  /// Gives the frame its groups and polylines.
  void list_polylines(Frame& frame);
  void refine(Shown& shown, double level_px, int worker);
  /// Calls `work(shown, is_first, worker)` for the tasks, starting them in order.
  template <class Work>
  void run_tasks(const Work& work);
  [[nodiscard]] double speedup(std::size_t tasks) const;

  const Scene& scene_;
  Workers& workers_;
  const Budget& budget_;
  GroupRefiner group_refiner_;
  /// Apart from the curves, so that a frame does not walk through the whole scene for them.
  std::vector<std::optional<Color>> colors_;
  std::vector<bool> hidden_;
  std::size_t hidden_count_ = 0;
  Family fast_;
  // Made when first needed.
  std::optional<Family> even_;
  std::optional<Family> others_;
  std::atomic<std::uint64_t> revision_ = 0;
  /// The time that tasks take together, over what they would if the threads shared them perfectly.
  Estimate waste_;

  // Of this frame.
  Settings settings_;
  bool depths_ = false;
  bool hides_all_ = false;
  std::optional<View> view_;
  std::optional<Frustum> frustum_;
  Falloff falloff_;
  Method method_ = Method::predict;
  Family* family_ = &fast_;
  /// Whether the view is gliding, so that a little more than it needs will serve the frames to come.
  bool gliding_ = false;
  double margin_px_ = 0;
  /// A new one starts whenever nothing may be kept.
  std::uint64_t era_ = 0;
  std::uint64_t view_number_ = 0;
  std::uint64_t frame_number_ = 1;
  std::vector<Shown> shown_;
  std::vector<Shown*> tasks_;
  std::vector<double> units_ms_;
};

}  // namespace greville
