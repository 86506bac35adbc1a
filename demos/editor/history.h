// The changes to a refiner's scene, which can be undone and redone.
#pragma once

#include <greville/refiner.h>

#include <variant>

#include "commands/saving.h"

namespace greville::app {

using Spline = std::variant<SceneCurve, SceneSurface>;

struct SplineId {
  bool is_surface = false;
  /// Among the scene's curves, or its surfaces.
  std::size_t index = 0;

  bool operator==(const SplineId&) const = default;
};

/// A change is first a draft, which is in the scene like any other, and may be redrafted in every frame.
class History {
 public:
  /// `refiner` gives the one that holds the scene, and is called only to change it.
  History(const Scene& scene, std::function<Refiner&()> refiner)
      : scene_(scene), refiner_(std::move(refiner)), loaded_(Origins::of(scene)) {}

  [[nodiscard]] const Scene& scene() const { return scene_; }
  [[nodiscard]] Spline at(SplineId id) const;

  // Each of these takes the place of the draft before.
  void draft(SplineId id, Spline spline);
  void draft_new(Spline spline);
  /// Makes the draft a step. Returns which spline it is, if there was one.
  std::optional<SplineId> keep();
  void discard();
  /// A step of its own. The last of its kind takes its index.
  void remove(SplineId id);

  [[nodiscard]] bool can_undo() const { return !done_.empty(); }
  [[nodiscard]] bool can_redo() const { return !undone_.empty(); }
  // Both discard the draft, and return the spline that changed, if it is still in the scene.
  std::optional<SplineId> undo() { return take_step(done_, undone_); }
  std::optional<SplineId> redo() { return take_step(undone_, done_); }

  /// Of the scene without a draft.
  [[nodiscard]] Origins origins() const;
  [[nodiscard]] bool has_changed() const { return steps_made_ > 0; }
  [[nodiscard]] bool is_saved() const { return last_step() == saved_step_; }
  void mark_saved() { saved_step_ = last_step(); }

 private:
  /// Flipping it does it if it is undone, and undoes it if it is done.
  struct Step {
    SplineId id;
    /// What a flip puts in the scene. Without one, it takes the spline out.
    std::optional<Spline> other;
    bool replaces = false;
    int number = 0;
  };

  [[nodiscard]] int last_step() const { return done_.empty() ? 0 : done_.back().number; }
  [[nodiscard]] std::size_t count(bool surfaces) const {
    return surfaces ? scene_.surfaces.size() : scene_.curves.size();
  }
  void put(std::size_t index, Spline spline);
  void flip(Step& step);
  void begin(Step step);
  std::optional<SplineId> take_step(std::vector<Step>& from, std::vector<Step>& to);

  const Scene& scene_;
  std::function<Refiner&()> refiner_;
  Origins loaded_;
  std::optional<Step> draft_;
  std::vector<Step> done_;
  std::vector<Step> undone_;
  int steps_made_ = 0;
  int saved_step_ = 0;
};

}  // namespace greville::app
