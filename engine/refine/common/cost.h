// What refining curves costs, as learnt from the times that it took.
//
// Guarantee: none. Vertices go with one over the square root of the tolerance, and time with vertices.
#pragma once

#include <algorithm>
#include <cmath>

#include "refine/common/coarseness.h"

namespace greville {

struct Cost {
  double fixed_ms = 0;
  /// The rest, at a level of one pixel.
  double at_one_px_ms = 0;

  [[nodiscard]] double ms(double level_px) const { return fixed_ms + at_one_px_ms / std::sqrt(level_px); }

  /// The level that takes this long.
  [[nodiscard]] double level_px(double ms) const {
    return ms > fixed_ms ? std::min(std::pow(at_one_px_ms / (ms - fixed_ms), 2), coarsest_px) : coarsest_px;
  }

  Cost& operator+=(const Cost& other) {
    fixed_ms += other.fixed_ms;
    at_one_px_ms += other.at_one_px_ms;
    return *this;
  }
  [[nodiscard]] Cost operator*(double factor) const { return {fixed_ms * factor, at_one_px_ms * factor}; }
};

/// Follows a time that is measured again and again. A machine's stalls only ever add, so it rises warily, and not at
/// all for a single sample that is far above it.
class Estimate {
 public:
  void add(double sample) {
    // The first sample includes fresh memory.
    if (count_ == 0 || (count_ == 1 && sample < value_) || value_ == 0) {
      value_ = sample;
    } else if (sample < 2 * value_ || was_high_) {
      value_ += (std::min(sample, 2 * value_) - value_) * 0.3;
    }
    was_high_ = sample > 1.5 * value_;
    count_ = std::min(count_ + 1, 2);
  }

  [[nodiscard]] bool known() const { return count_ > 0; }
  [[nodiscard]] double value_or(double guess) const { return known() ? value_ : guess; }

 private:
  double value_ = 0;
  int count_ = 0;
  bool was_high_ = false;
};

/// What one refinement of some curves did.
struct Effort {
  double spans = 0;
  /// Spans that were prepared anew, and pieces that were cut down to the view.
  double prepared_spans = 0;
  double cuts = 0;
  double vertices = 0;
  /// About how many of those any tolerance would have given.
  double least_vertices = 0;
};

/// The cost of one group of curves. Its unit of work is a vertex.
class CostModel {
 public:
  /// The work of a span in each frame, and of preparing one.
  struct Weights {
    double span = 5;
    double preparing = 8;
  };

  CostModel() = default;
  /// Before anything is known.
  CostModel(double spans, const Weights& weights)
      : weights_(weights), fixed_work_(weights.span * spans), vertices_at_one_px_(4 * spans) {}

  /// `pixels_per_unit` is the view's. `guess_ms` stands in for the time of a unit of work.
  [[nodiscard]] Cost predict(double pixels_per_unit, double spans_to_prepare, double guess_ms) const {
    // A group that grows on screen also leaves it, so the root holds only for small steps.
    const double growth =
        pixels_per_unit_ > 0 ? std::sqrt(std::clamp(pixels_per_unit / pixels_per_unit_, 0.25, 4.0)) : 1;
    return Cost{fixed_work_ + weights_.preparing * spans_to_prepare, vertices_at_one_px_ * growth} *
           unit_ms_.value_or(guess_ms);
  }

  /// Returns the time of a unit of work in this refinement.
  double learn(const Effort& effort, double level_px, double pixels_per_unit, double ms) {
    const double added = std::max(effort.vertices - effort.least_vertices, 0.0);
    const double demand = std::max(added, effort.spans / 2) * std::sqrt(level_px);
    // Spans that needed nothing tell only that the demand is lower than this.
    vertices_at_one_px_ = added < effort.spans / 2 ? std::min(vertices_at_one_px_, demand) : demand;
    fixed_work_ = group_work + weights_.span * effort.spans + cut_work * effort.cuts + (effort.vertices - added);
    pixels_per_unit_ = pixels_per_unit;
    const double unit_ms = ms / (fixed_work_ + weights_.preparing * effort.prepared_spans + added);
    unit_ms_.add(unit_ms);
    return unit_ms;
  }

  [[nodiscard]] bool known() const { return unit_ms_.known(); }

 private:
  static constexpr double group_work = 50;
  static constexpr double cut_work = 200;

  Weights weights_;
  double fixed_work_ = 0;
  double vertices_at_one_px_ = 0;
  double pixels_per_unit_ = 0;
  Estimate unit_ms_;
};

}  // namespace greville
