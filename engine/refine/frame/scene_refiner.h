// The frames of one scene: a model's own splines, or a part's.
#pragma once

#include "refine/frame/curve_refiner.h"
#include "refine/frame/mesher.h"

namespace greville {

class SceneRefiner {
 public:
  /// The part and the workers must outlive it.
  SceneRefiner(const Part& part, Workers& workers, Clock clock);

  /// The frame's time started at `start_ms`. With `depths`, curves have them even without surfaces.
  Frame& refine(const View& view, const Settings& settings, double start_ms, bool depths);
  /// All of it to a distance in its own units, with details. Its polylines' (x, y, depth) are positions as its meshes
  /// have them, and `error_px` is a distance.
  Frame& refine_whole(double distance, Settings settings);
  void add_details();

  // For telling of changes to the scene.
  [[nodiscard]] CurveRefiner& curves() { return curves_; }
  [[nodiscard]] surface::Mesher& surfaces() { return surfaces_; }
  [[nodiscard]] Frame& frame() { return frame_; }

 private:
  void add_whole_curves(double distance);

  const Part& part_;
  Budget budget_;
  CurveRefiner curves_;
  surface::Mesher surfaces_;
  Frame frame_;
  // Of `refine_whole`.
  bool is_whole_ = false;
  std::vector<glm::vec2> vertices_;
  std::vector<float> depths_;
};

}  // namespace greville
