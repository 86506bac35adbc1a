// Arrays laid out for vector lanes.
#pragma once

#include <cstddef>
#include <glm/ext/vector_double3.hpp>
#include <vector>

#include "refine/common/padding.h"

namespace greville::surface {

/// Planes of rows of numbers, with v along a row. Each row has a vector to spare at its end. Its memory only grows.
class Planes {
 public:
  void fit(int planes, int rows, int columns) {
    rows_ = rows;
    stride_ = (columns + 2 * max_lanes<double> - 1) / max_lanes<double> * max_lanes<double>;
    const std::size_t size = static_cast<std::size_t>(planes) * rows * stride_;
    if (values_.size() < size) values_.resize(size);
  }
  [[nodiscard]] double* row(int plane, int index) { return values_.data() + offset(plane, index); }
  [[nodiscard]] const double* row(int plane, int index) const { return values_.data() + offset(plane, index); }
  [[nodiscard]] glm::dvec3 vector(int i, int j) const { return {row(0, i)[j], row(1, i)[j], row(2, i)[j]}; }
  void set_vector(int i, int j, const glm::dvec3& value) {
    for (int k = 0; k < 3; ++k) row(k, i)[j] = value[k];
  }

 private:
  [[nodiscard]] std::size_t offset(int plane, int index) const {
    return (static_cast<std::size_t>(index) + static_cast<std::size_t>(plane) * rows_) * stride_;
  }

  int rows_ = 0;
  int stride_ = 0;
  std::vector<double> values_;
};

}  // namespace greville::surface
