// Keeps the tasks of one frame to their deadline when the plan turns out wrong. Any thread may call it.
#pragma once

#include <mutex>

#include "refine/common/budget.h"

namespace greville {

class Pace {
 public:
  struct Forecast {
    /// Of all the tasks, on one thread.
    Cost total;
    /// How many times faster the threads make that.
    double speedup = 1;
    double level_px = 0;
    double least_px = 0;
    /// Whether most of `total` was measured. If not, the first tasks decide for the rest.
    bool trusted = true;
  };

  Pace(const Budget& budget, const Forecast& plan)
      : budget_(budget),
        plan_(plan),
        rest_(plan.total),
        left_ms_(std::max(budget.left_ms(), 1.1 * plan.total.ms(plan.level_px) / plan.speedup)),
        taken_ms_(plan.total.ms(plan.level_px) / 2),
        expected_ms_(taken_ms_) {}

  /// The level for a task that starts now.
  [[nodiscard]] double start(const Cost& task) {
    if (!budget_.limited()) return plan_.level_px;
    const std::scoped_lock lock{mutex_};
    Cost rest = rest_ * (1 / plan_.speedup);
    rest_ += task * -1;
    if (!plan_.trusted) {
      if (guessed_.fixed_ms > 0) rest.fixed_ms *= learnt_.fixed_ms / guessed_.fixed_ms;
      if (guessed_.at_one_px_ms > 0) rest.at_one_px_ms *= learnt_.at_one_px_ms / guessed_.at_one_px_ms;
      const double left_ms = budget_.left_ms();
      const double level_px = Budget::fit(plan_.least_px, left_ms, [&](double level) { return rest.ms(level); });
      // A mere guess is no reason for a flash on screen.
      return guessed_.fixed_ms > 0 || left_ms <= 0 ? level_px : std::min(level_px, most_coarsening * plan_.least_px);
    }
    if (expected_ms_ > 0) rest = rest * (taken_ms_ / expected_ms_);
    if (rest.ms(plan_.level_px) <= left_ms_) return plan_.level_px;
    return std::clamp(rest.level_px(left_ms_), plan_.level_px, most_coarsening * plan_.level_px);
  }

  void finish(double expected_ms, double taken_ms) {
    const std::scoped_lock lock{mutex_};
    // One task that takes far too long has met a stall. Two in a row show that the plan is wrong.
    const bool is_slow = taken_ms > 3 * expected_ms;
    if (is_slow && !was_slow_) taken_ms = expected_ms;
    was_slow_ = is_slow;
    left_ms_ -= taken_ms / plan_.speedup;
    expected_ms_ += expected_ms;
    taken_ms_ += taken_ms;
  }

  /// A task's cost before it ran, and after.
  void learn(const Cost& guessed, const Cost& learnt) {
    const std::scoped_lock lock{mutex_};
    guessed_ += guessed;
    learnt_ += learnt;
  }

 private:
  /// This saves three quarters of what can be saved. More would turn a hiccup of the machine into a flash on screen.
  static constexpr double most_coarsening = 16;

  const Budget& budget_;
  Forecast plan_;
  std::mutex mutex_;
  Cost rest_;
  /// Without the stalls, so at first no less than the plan needs.
  double left_ms_;
  bool was_slow_ = false;
  Cost guessed_;
  Cost learnt_;
  // Of the finished tasks. Both start with the plan's own weight.
  double taken_ms_;
  double expected_ms_;
};

}  // namespace greville
