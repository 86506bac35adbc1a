// The times of the latest frames, as stacked bars.
#pragma once

#include <array>
#include <cstddef>

namespace greville::ui {

struct FrameTimes {
  double refine_ms = 0;
  double upload_ms = 0;
  double draw_ms = 0;
};

class TimeGraph {
 public:
  void record(const FrameTimes& times) { frames_[count_++ % frames_.size()] = times; }
  void show() const;

 private:
  std::array<FrameTimes, 100> frames_{};
  std::size_t count_ = 0;
};

}  // namespace greville::ui
