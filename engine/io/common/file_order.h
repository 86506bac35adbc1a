// The order in which writers list a frame's polylines and meshes.
#pragma once

#include <greville/refiner.h>

#include <algorithm>
#include <numeric>
#include <vector>

namespace greville::io {

/// The indices of polylines or meshes, by the spline that `owner` names.
template <class Part>
[[nodiscard]] std::vector<std::size_t> file_order(const std::vector<Part>& parts, std::uint32_t Part::*owner) {
  std::vector<std::size_t> order(parts.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(),
                   [&](std::size_t a, std::size_t b) { return parts[a].*owner < parts[b].*owner; });
  return order;
}

}  // namespace greville::io
