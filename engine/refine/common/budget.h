// The frame's time, and the level that fits in it. docs/budget.md has the rules.
#pragma once

#include <greville/refiner.h>

#include <cmath>
#include <limits>
#include <utility>

#include "refine/common/cost.h"

namespace greville {

class Budget {
 public:
  explicit Budget(Clock clock) : clock_(std::move(clock)) {}

  [[nodiscard]] double now_ms() const { return clock_().count(); }

  /// Starts a frame that began at `start_ms`.
  void open(double start_ms, std::optional<Milliseconds> budget) {
    start_ms_ = start_ms;
    end_ms_ = budget ? start_ms + budget->count() - closing_ms_.value_or(0) : std::numeric_limits<double>::infinity();
  }

  /// Runs what ends a frame, and sets its time aside in later ones.
  template <class Close>
  void close(const Close& close) {
    const double start_ms = now_ms();
    close();
    closing_ms_.add(now_ms() - start_ms);
  }

  [[nodiscard]] bool limited() const { return std::isfinite(end_ms_); }
  [[nodiscard]] double end_ms() const { return end_ms_; }
  [[nodiscard]] double left_ms() const { return end_ms_ - now_ms(); }

  /// What the frame has to plan with. Where the survey took far longer than usual the machine has stalled, and the
  /// frame is late whatever it does, so it keeps its usual time.
  [[nodiscard]] double left_after_survey_ms() {
    const double taken_ms = now_ms() - start_ms_;
    const double usual_ms = survey_ms_.value_or(taken_ms);
    survey_ms_.add(taken_ms);
    if (taken_ms > 3 * usual_ms) end_ms_ += taken_ms - usual_ms;
    return end_ms_ - start_ms_ - taken_ms;
  }

  /// The finest level, from `least_px` to `coarsest_px`, whose predicted `ms(level)` leaves some of `left_ms` spare.
  template <class Predict>
  [[nodiscard]] static double fit(double least_px, double left_ms, const Predict& ms) {
    if (ms(least_px) <= (aim + slack) * left_ms) return least_px;
    const double least_ms = ms(coarsest_px);
    if (least_ms >= left_ms) return coarsest_px;
    const double wanted_ms = aim_ms(least_ms, left_ms);
    double fine = least_px;
    double coarse = coarsest_px;
    while (coarse > 1.02 * fine) {
      const double middle = std::sqrt(fine * coarse);
      (ms(middle) > wanted_ms ? fine : coarse) = middle;
    }
    return std::min(coarse, coarsest_px / 2);
  }

  /// Like `fit`, but it stays with its last choice while that is near the aim, so that quality does not flicker.
  template <class Predict>
  [[nodiscard]] double choose(double least_px, double left_ms, const Predict& ms) {
    const double best_px = fit(least_px, left_ms, ms);
    const bool stays = best_px > least_px && best_px < coarsest_px && level_px_ > least_px && level_px_ < coarsest_px &&
                       std::abs(ms(level_px_) - ms(best_px)) <= slack * left_ms && ms(level_px_) < left_ms;
    if (!stays) level_px_ = best_px;
    return level_px_;
  }

  /// The share of its time that a frame plans to use.
  static constexpr double aim = 0.8;

 private:
  static constexpr double slack = 0.12;

  [[nodiscard]] static double aim_ms(double least_ms, double left_ms) {
    return std::max(aim * left_ms, std::lerp(least_ms, left_ms, 0.3));
  }

  Clock clock_;
  double start_ms_ = 0;
  double end_ms_ = 0;
  double level_px_ = 0;
  Estimate survey_ms_;
  Estimate closing_ms_;
};

}  // namespace greville
