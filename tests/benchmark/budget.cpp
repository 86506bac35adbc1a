// How well a budget is kept, and what reuse saves, on the real clock.
#include <fmt/format.h>

#include <numeric>

#include "benchmark/benchmark.h"

namespace greville::benchmark {
namespace {

constexpr int frame_count = 300;

struct Played {
  /// Ascending.
  std::vector<double> ms;
  double worst_px = 0;

  [[nodiscard]] double median_ms() const { return ms[ms.size() / 2]; }
  [[nodiscard]] double total_ms() const { return std::accumulate(ms.begin(), ms.end(), 0.0); }
};

Played play(const BudgetTrial& trial, const Settings& settings, double zoom = 1, int count = frame_count) {
  Refiner refiner{trial.scene};
  Played played;
  for (View view = trial.view; std::ssize(played.ms) < count; view = view.zoomed(zoom)) {
    const Frame& frame = refiner.refine(view, settings);
    played.ms.push_back(frame.refine_ms);
    played.worst_px = std::max(played.worst_px, *frame.error_px);
  }
  std::sort(played.ms.begin(), played.ms.end());
  return played;
}

int frames_to_tolerance(const BudgetTrial& trial, const Settings& settings) {
  Refiner refiner{trial.scene};
  int count = 1;
  while (refiner.refine(trial.view, settings).unfinished) ++count;
  return count;
}

void run_trial(const BudgetTrial& trial, int threads) {
  Settings settings{.tolerance_px = trial.tolerance_px, .threads = threads, .reuse = false, .polygon = trial.polygon};
  const double budget_ms = play(trial, settings, 1, 30).median_ms() / 2;
  const double fresh_zoom_ms = play(trial, settings, 1.002).total_ms();
  settings.reuse = true;
  const Played zoom = play(trial, settings, 1.002);

  settings.budget = Milliseconds{budget_ms};
  const int frames = frames_to_tolerance(trial, settings);
  settings.reuse = false;
  const Played pressed = play(trial, settings);
  const auto kept = std::upper_bound(pressed.ms.begin(), pressed.ms.end(), 1.15 * budget_ms) - pressed.ms.begin();
  fmt::print("| {} at {} px | {} | {:.2f} | {:.1f}% | {:.0f}% | {} | {:.2f} | {:.2f} |\n", trial.name,
             trial.tolerance_px, threads, budget_ms, 100.0 * static_cast<double>(kept) / frame_count,
             100 * pressed.median_ms() / budget_ms, frames, zoom.total_ms() / fresh_zoom_ms,
             zoom.worst_px / trial.tolerance_px);
}

}  // namespace

void time_budget(const std::vector<BudgetTrial>& trials) {
  fmt::print(
      "\n| scene | threads | budget, ms | frames within 1.15 × it | the median frame uses | frames to the tolerance | "
      "slow zoom ÷ without reuse | its worst bound ÷ the tolerance |\n"
      "| --- | --: | --: | --: | --: | --: | --: | --: |\n");
  for (const BudgetTrial& trial : trials) {
    for (const int threads : {1, 2}) run_trial(trial, threads);
  }
}

}  // namespace greville::benchmark
