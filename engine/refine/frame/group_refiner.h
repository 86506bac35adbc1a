// Runs the chosen method on one group of curves.
#pragma once

#include <atomic>
#include <vector>

#include "refine/common/workers.h"
#include "refine/frame/groups.h"
#include "refine/thesis/adaptive/adaptive.h"

namespace greville {

class GroupRefiner {
 public:
  /// Starts a frame. What it is given must outlive it. `hidden` may be null.
  void open(const Scene& scene, const Settings& settings, Workers& workers, bool depths,
            const std::vector<bool>* hidden);

  /// Whether `refine` would have to prepare the group first.
  [[nodiscard]] bool must_prepare(const Group& group, Method method) const {
    const bool is_predicted = group.prepared.polygon == settings_->polygon;
    if (method == Method::even) return group.spans.polygon != settings_->polygon && !is_predicted;
    return method == Method::predict && !is_predicted;
  }

  /// Since `open`.
  [[nodiscard]] std::size_t vertex_count() const { return vertex_count_; }
  /// Fills the group's output, and records the recipe.
  void refine(Group& group, const Recipe& recipe, bool details, int worker);

 private:
  struct Workspace {
    Predictor predictor;
    even::Workspace even;
    adaptive::Workspace adaptive;
    Output spare;
  };

  /// Returns false, with nothing done, where floats cannot hold the group in this view.
  [[nodiscard]] bool step_evenly(const Job& job, Group& group, Workspace& workspace);
  /// `predict` needs an output that is still empty.
  void run_method(const Job& job, const Members& members, const Prepared& prepared, Workspace& workspace,
                  Output& output);
  void run_unprepared(const Job& job, const Members& members, Workspace& workspace, Output& output);
  /// For a curve whose own parameter is too coarse in this view.
  void run_on_stand_in(const Job& job, const Members& members, std::uint32_t index, Workspace& workspace,
                       Output& output);

  const Scene* scene_ = nullptr;
  const Settings* settings_ = nullptr;
  Workers* workers_ = nullptr;
  bool depths_ = false;
  const std::vector<bool>* hidden_ = nullptr;
  std::optional<adaptive::Plan> plan_;
  std::vector<Workspace> workspaces_;
  std::atomic<std::size_t> vertex_count_ = 0;
};

}  // namespace greville
