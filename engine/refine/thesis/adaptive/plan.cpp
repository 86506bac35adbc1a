// The defaults, and the stopping rules, are those of Dahl (2019), §3.4.
#include "refine/thesis/adaptive/plan.h"

#include <algorithm>

#include <greville/options.h>

namespace greville::adaptive {
namespace {

/// Where no cap is wanted, this one still keeps a curve's refinement within about 1 GB.
constexpr std::size_t most_knots = 8'000'000;

class ThesisStopping final : public Stopping {
 public:
  ThesisStopping(StoppingRule rule, double threshold) : rule_(rule), threshold_(threshold) {}

  [[nodiscard]] Bound bound() const override {
    if (rule_ == StoppingRule::tolerance) return Bound::proved;
    return rule_ == StoppingRule::second_derivative ? Bound::second_derivative : Bound::none;
  }

  /// Movement is measured on screen, where the ε of equation 3.26 is its δ.
  [[nodiscard]] bool done(const Progress& progress) const override {
    if (rule_ == StoppingRule::threshold) return progress.next_rating <= threshold_;
    return rule_ == StoppingRule::movement && progress.movement_px <= threshold_;
  }

 private:
  StoppingRule rule_;
  double threshold_;
};

Phase phase_of(const AdaptiveSettings& options, Method method, std::shared_ptr<const Criterion> criterion,
               std::optional<double> threshold, Partition partition) {
  if (!criterion) criterion = make_criterion(method);
  std::shared_ptr<const Stopping> stopping = options.own_stopping;
  if (!stopping) {
    const bool by_movement = options.stopping == StoppingRule::movement;
    stopping = std::make_shared<ThesisStopping>(
        options.stopping, by_movement ? options.movement_px : threshold.value_or(traits_of(method).usual_threshold));
  }
  const int size = std::max({2, criterion->least_points(), options.local_size.value_or(0)});
  return {criterion, stopping, partition, size, max_vertices};
}

}  // namespace

Plan::Plan(const Settings& settings)
    : options(settings.adaptive),
      phases{phase_of(options, settings.method, options.own_criterion, options.threshold, options.partition)},
      placement(options.own_placement ? options.own_placement : make_placement(options.placement)),
      bound(phases.front().stopping->bound()),
      check_from(options.check_from.value_or(options.stopping == StoppingRule::movement ? 100 : 0)),
      check_every(options.check_every.value_or(options.stopping == StoppingRule::movement ? 10 : 1)),
      max_knots(options.max_knots.value_or(bound == Stopping::Bound::none ? 500 : most_knots)) {
  if (!options.then) return;
  phases.front().until = options.switch_after;
  phases.push_back(phase_of(options, *options.then, nullptr, options.then_threshold,
                            options.then_partition.value_or(options.partition)));
}

}  // namespace greville::adaptive
