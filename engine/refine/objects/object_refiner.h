// A model's objects from frame to frame. One that is small on screen gets a level of its part, which it shares with
// the other copies. One that is large gets a *close-up*: a frame of its own, refined for the view.
//
// Guarantee: a level is within its distance of the part in space. That is multiplied by the most that the object's
// transform stretches, and by the scale at the object's nearest depth. The allowance for rounding is an estimate.
// Source: docs/objects.md.
#pragma once

#include <unordered_map>

#include "model/placements.h"
#include "refine/objects/part_levels.h"

namespace greville {

/// What all the views of a model share.
struct PartStore {
  Workers workers;
  std::vector<std::unique_ptr<PartLevels>> parts;
};

class ObjectRefiner {
 public:
  /// The model and the store must outlive it.
  ObjectRefiner(const Model& model, PartStore& store, Clock clock)
      : model_(model), store_(store), clock_(std::move(clock)) {}

  /// Brings what it knows of the objects up to date.
  void follow_model();
  [[nodiscard]] std::span<const ObjectState> states() const { return states_; }
  [[nodiscard]] bool has_surfaces() const { return has_surfaces_; }

  /// Gives the frame its instances, and adds their figures. Under a budget it aims to end by `end_ms`.
  void refine(const View& view, const Settings& settings, double end_ms, bool depths, Frame& frame);

 private:
  struct Closeup {
    /// A transform that does not keep shapes is applied to a copy of the part.
    std::optional<Part> copy;
    glm::dmat3 applied{1};
    std::unique_ptr<SceneRefiner> refiner;
    bool is_used = false;
  };
  /// What an instance that is small on screen asks for.
  struct Need {
    int level = 0;
    double pixels_per_unit = 0;
    double rounding_px = 0;
  };
  /// What the instances of a part ask for, as bits, and the levels that they get.
  struct Demand {
    std::uint32_t levels = 0;
    int copies = 0;
    std::array<const Frame*, PartLevels::finest + 1> given{};
  };

  void visit(ObjectId id, const Frustum& frustum, const Settings& settings, Frame& frame);
  void add_instance(ObjectId id, const Frustum& frustum, const Settings& settings, Frame& frame);
  void make_levels(double end_ms);
  /// Returns whether any part got coarser levels than it asked for.
  bool give_levels();
  void refine_closeup(const View& view, const Settings& settings, bool depths, Instance& instance);

  const Model& model_;
  PartStore& store_;
  Clock clock_;
  std::uint64_t revision_ = 0;
  // For each object: its state, and the box around all below it.
  std::vector<ObjectState> states_;
  std::vector<Box> boxes_;
  bool has_surfaces_ = false;
  std::unordered_map<ObjectId, Closeup> closeups_;

  // Of this frame.
  /// For each instance. A close-up has no level.
  std::vector<std::optional<Need>> needs_;
  std::vector<Demand> demands_;
  std::vector<std::shared_ptr<const PartLevels::Level>> held_;
};

}  // namespace greville
