// The weights that take a span's coefficients to its vertices. They depend only on the number of steps, and for a
// control polygon on the degree, so all spans share them.
#pragma once

#include <cstdint>
#include <vector>

namespace greville::even {

/// A span that needs more steps is left to `predict`.
inline constexpr int most_steps = 1024;

/// The steps, plus this much for each degree of a control polygon.
inline constexpr int key_of_a_degree = 2048;
// In place of a key.
inline constexpr std::int32_t hidden = 0;
inline constexpr std::int32_t hard = -1;

[[nodiscard]] constexpr int edges_of(std::int32_t key) {
  const int degree = key / key_of_a_degree;
  return key % key_of_a_degree + (degree > 0 ? degree - 1 : 0);
}

/// A tight polygon's first and last step are each shorter than the others, by half of this.
inline constexpr double end_shortening = 0.29289321881345254;

/// A tight polygon's vertex, or a control point, as a parameter from 0 to 1: its own, or its blossom's `argument`-th.
[[nodiscard]] double parameter_of(std::int32_t key, int vertex, int argument = 0);

/// Vectors interleave x and y within blocks of four lanes. With the vertices in this order, that is all it takes.
[[nodiscard]] constexpr int lane_of(int vertex, int lanes) {
  const int half = lanes / 2;
  return lanes <= 4 ? vertex : vertex % half / 2 * 4 + vertex / half * 2 + vertex % 2;
}

/// For spans that are kept at one degree, and vectors of one width. Patterns are made when they are first needed.
class Patterns {
 public:
  struct Entry {
    std::uint32_t offset = 0;
    /// 0 until it is made.
    std::uint32_t edges = 0;
  };

  /// Keeps what it has if that is for the same.
  void open(int degree, int lanes);
  void make(std::int32_t key);

  // Valid until the next `make`.
  /// By key, from `hard` on.
  [[nodiscard]] const Entry* entries() const { return entries_.data() - hard; }
  /// From an entry's offset, for each `lanes` vertices: their weights for each power from 1 to the degree.
  [[nodiscard]] const float* weights() const { return weights_.data() + alignment_; }

 private:
  int degree_ = 0;
  int lanes_ = 0;
  std::vector<Entry> entries_;
  std::vector<float> weights_;
  /// The floats before the first cache line, and those in use after it.
  std::size_t alignment_ = 0;
  std::size_t used_ = 0;
};

}  // namespace greville::even
