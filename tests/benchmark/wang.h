// The baseline: no library, but the least vector work that has a guarantee.
#pragma once

#include <greville/scene.h>

#include <glm/ext/vector_float2.hpp>

namespace greville::benchmark {

class Wang {
 public:
  struct Data {
    int degree = 1;
    /// Of the powers of a parameter from 0 to 1, for each span.
    std::vector<glm::vec2> coefficients;
    // For each span.
    std::vector<float> bends;
    std::vector<std::int32_t> steps;
    std::vector<float> widths;
    // For each curve.
    std::vector<std::size_t> span_ends;
    std::vector<std::size_t> ends;
    std::vector<glm::vec2> vertices;
  };

  [[nodiscard]] static bool takes(const Scene& scene);
  /// Prepares plane curves without breaks.
  Wang(const Scene& scene, double tolerance);

  void flatten();
  [[nodiscard]] std::span<const glm::vec2> polyline(std::size_t curve) const;

 private:
  Data data_;
  float tolerance_;
};

}  // namespace greville::benchmark
