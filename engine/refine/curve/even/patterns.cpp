// Source: docs/even-steps.md.
#include "refine/curve/even/patterns.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

#include "refine/curve/even/spans.h"

namespace greville::even {
namespace {

/// Products with less could be subnormal, which some processors take very long over.
constexpr double least_weight = 1e-15;

using Powers = std::array<double, most_degree + 1>;

/// Of f - h² f″ / 16, or at an end of f itself.
Powers tight_weights(std::int32_t key, int vertex, int degree) {
  const double at = 2 * parameter_of(key, vertex) - 1;
  const double step = vertex == 0 || vertex == key ? 0 : 2 / (key - end_shortening);
  Powers powers{1};
  for (int k = 1; k <= degree; ++k) powers[k] = powers[k - 1] * at;
  for (int k = degree; k >= 2; --k) powers[k] -= step * step / 16 * k * (k - 1) * powers[k - 2];
  return powers;
}

/// The blossom of a power is the mean of the products of that many arguments.
Powers control_weights(std::int32_t key, int vertex) {
  Powers means{1};
  for (int count = 1; count <= key / key_of_a_degree; ++count) {
    const double argument = 2 * parameter_of(key, vertex, count - 1) - 1;
    for (int k = count; k >= 1; --k) means[k] += (argument * means[k - 1] - means[k]) * k / count;
  }
  return means;
}

}  // namespace

double parameter_of(std::int32_t key, int vertex, int argument) {
  const int degree = key / key_of_a_degree;
  const int steps = key % key_of_a_degree;
  const double at = degree > 0 ? static_cast<double>(vertex + argument + 1 - degree) / steps
                               : (vertex - end_shortening / 2) / (steps - end_shortening);
  return std::clamp(at, 0.0, 1.0);
}

void Patterns::open(int degree, int lanes) {
  const bool is_same = degree == degree_ && lanes == lanes_;
  if (is_same) return;
  degree_ = degree;
  lanes_ = lanes;
  entries_.assign(static_cast<std::size_t>(degree + 1) * key_of_a_degree - hard, {});
  used_ = 0;
}

void Patterns::make(std::int32_t key) {
  const int edges = edges_of(key);
  const std::size_t size = static_cast<std::size_t>(edges / lanes_ + 1) * lanes_ * degree_;
  if (used_ + size + max_lanes < float >> weights_.size()) {
    std::vector<float> larger(2 * (used_ + size) + max_lanes<float>);
    const std::size_t alignment = (64 - reinterpret_cast<std::uintptr_t>(larger.data()) % 64) % 64 / sizeof(float);
    std::copy_n(weights(), used_, larger.data() + alignment);
    weights_ = std::move(larger);
    alignment_ = alignment;
  }
  float* to = weights_.data() + alignment_ + used_;
  for (int vertex = 0; vertex <= edges; ++vertex) {
    const Powers powers = key < key_of_a_degree ? tight_weights(key, vertex, degree_) : control_weights(key, vertex);
    float* own = to + (vertex / lanes_ * lanes_ * degree_ + lane_of(vertex % lanes_, lanes_));
    for (int k = 1; k <= degree_; ++k, own += lanes_)
      *own = std::abs(powers[k]) > least_weight ? static_cast<float>(powers[k]) : 0;
  }
  entries_[key - hard] = {static_cast<std::uint32_t>(used_), static_cast<std::uint32_t>(edges)};
  used_ += size;
}

}  // namespace greville::even
