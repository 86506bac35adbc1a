// Passes a line over segments from left to right, and keeps those that it meets in order from bottom to top.
//
// Points are taken by x and then by y, so an upright segment goes upwards, and "above" it means on its left.
// Guarantee: if segments are the same or share at most an end, the order is true, since every test is exact. Otherwise
// the sweep either breaks off or gives some order, and its counts still fit its list.
#pragma once

#include <cstdint>
#include <glm/ext/vector_double2.hpp>
#include <glm/ext/vector_uint2.hpp>
#include <span>
#include <vector>

namespace greville::plane {

/// It keeps its memory from one use to the next.
class Sweep {
 public:
  struct Met {
    std::uint32_t left;
    std::uint32_t right;
    std::uint32_t segment;
  };

  /// What happens at one point.
  struct Step {
    std::uint32_t point = 0;
    /// How many segments pass below it, and how many above those end at it.
    std::size_t below = 0;
    std::size_t ended = 0;
    /// These take their place, from bottom to top. Those that are the same come in their own order.
    std::span<const Met> started;
  };

  /// The segments index the points, which must outlive the sweep.
  void start(std::span<const glm::dvec2> points, std::span<const glm::uvec2> segments);
  /// Null at the end, or where it breaks off.
  [[nodiscard]] const Step* next();
  /// After the last step: whether it reached the end.
  [[nodiscard]] bool finished() const { return next_point_ == order_.size(); }

 private:
  std::span<const glm::dvec2> points_;
  std::vector<std::uint32_t> order_;
  std::size_t next_point_ = 0;
  /// For each point: how many segments end there, and where in `starting_` its own begin.
  std::vector<std::uint32_t> end_counts_;
  std::vector<std::uint32_t> firsts_;
  std::vector<Met> starting_;
  std::vector<Met> met_;
  Step step_;
};

/// Gives each area between the segments a label, starting from `outside`. `step_over(label, same)` returns the label
/// above a span of segments that are all the same, given that below. Returns false if the sweep broke off.
template <class Label, class StepOver>
bool label_areas(Sweep& sweep, const Label& outside, const StepOver& step_over) {
  // Entry i is under the i-th segment that the line meets.
  std::vector<Label> labels{outside};
  while (const Sweep::Step* step = sweep.next()) {
    auto place = labels.begin() + static_cast<std::ptrdiff_t>(step->below) + 1;
    place = labels.erase(place, place + static_cast<std::ptrdiff_t>(step->ended));
    for (std::span<const Sweep::Met> rest = step->started; !rest.empty();) {
      std::size_t count = 1;
      while (count < rest.size() && rest[count].right == rest[0].right) ++count;
      place = labels.insert(place, count, step_over(place[-1], rest.first(count))) + static_cast<std::ptrdiff_t>(count);
      rest = rest.subspan(count);
    }
  }
  return sweep.finished();
}

}  // namespace greville::plane
