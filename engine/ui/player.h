// Steps or plays an adaptive method, insertion by insertion.
#pragma once

#include <greville/refiner.h>

namespace greville::ui {

class Player {
 public:
  void show(Settings& settings);
  /// Playing ends with the first frame that has no next knot.
  void record(const Frame& frame) { finished_ = frame.next_knots.empty() && frame.ratings.empty(); }
  [[nodiscard]] bool is_playing() const { return playing_; }

 private:
  bool playing_ = false;
  bool finished_ = false;
  double steps_per_second_ = 8;
  /// The part of a step that has passed.
  double owed_ = 0;
};

}  // namespace greville::ui
