#include "refine/frame/schedule.h"

namespace greville {
namespace {

/// Groups are refined from the start, so with steps of this size all the steps cost a third more than the last.
constexpr double improvement_step = 16;
/// The share of the time that a frame fills with improvements, which can stop when it is up.
constexpr double improving_aim = 0.9;

/// The level that groups are brought to while the worst has this one.
double next_level_px(double worst_px, double tolerance_px) {
  const double level_px = worst_px / improvement_step;
  return level_px < 2 * tolerance_px ? tolerance_px : level_px;
}

}  // namespace

Outcome schedule(Budget& budget, const Settings& settings, CurveRefiner& curves, surface::Mesher& surfaces) {
  const double tolerance_px = settings.tolerance_px;
  if (!budget.limited()) {
    static_cast<void>(curves.mark_due(tolerance_px));
    curves.refine_due(tolerance_px, tolerance_px);
    surfaces.refine(tolerance_px, std::numeric_limits<double>::infinity(), 1);
    return {};
  }
  const double left_ms = budget.left_after_survey_ms();
  const surface::Demand demand = surfaces.demand(left_ms);
  // What is kept may not be much worse than what a frame from nothing would give.
  const Cost whole = curves.whole_cost();
  const double fresh_px =
      Budget::fit(tolerance_px, left_ms, [&](double level) { return whole.ms(level) + demand.ms(level); });
  const Cost due = curves.mark_due(fresh_px > tolerance_px ? 4 * fresh_px : tolerance_px);
  const auto due_ms = [&](double level) { return due.ms(level) + demand.ms(level); };

  const bool curves_due = curves.any_due();
  const bool any_due = curves_due || surfaces.any_missing();
  // What is due gets no finer than the rest is about to get.
  const double least_px = next_level_px(curves.worst_level_px(), tolerance_px);
  const double level_px = any_due ? budget.choose(std::max(least_px, demand.least_px), left_ms, due_ms) : least_px;

  // Surfaces go first, as only curves can make up for lost time. Without reuse, what is spare stays so: spent on a few
  // groups, it would make them flicker.
  const double share = curves_due || curves.worst_level_px() > 0 ? 0.5 : 1;
  const double spare_ms = settings.reuse ? std::max(improving_aim * left_ms - due_ms(level_px), 0.0) : 0;
  Outcome outcome;
  outcome.coarsest = surfaces.refine(level_px, share * spare_ms, share) >= coarsest_px && any_due;
  if (curves_due) outcome.coarsest = curves.refine_due(level_px, least_px) >= coarsest_px;
  if (settings.reuse && !outcome.coarsest) {
    const double end_ms = budget.end_ms() - (1 - improving_aim) * left_ms;
    curves.improve(next_level_px(curves.worst_level_px(), tolerance_px), end_ms, !any_due);
  }
  outcome.cut_short = curves.worst_level_px() > 0 || surfaces.cut_short();
  outcome.coarsest = (outcome.coarsest && outcome.cut_short) || surfaces.unrefined();
  return outcome;
}

}  // namespace greville
