// The order in which writers list a frame's polylines.
#pragma once

#include <greville/refiner.h>

#include <algorithm>
#include <numeric>
#include <vector>

namespace greville::io {

/// The indices of the polylines, by curve.
[[nodiscard]] inline std::vector<std::size_t> file_order(const Frame& frame) {
  std::vector<std::size_t> order(frame.polylines.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return frame.polylines[a].curve < frame.polylines[b].curve; });
  return order;
}

}  // namespace greville::io
