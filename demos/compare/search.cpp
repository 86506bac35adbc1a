#include "compare/search.h"

#include <algorithm>
#include <limits>

#include <greville/options.h>

namespace greville::app {
namespace {

/// How many times the fast path's vertices a method may spend.
constexpr std::size_t patience = 40;
constexpr double first_level = -5;
constexpr double last_level = 20;
/// The knob is then found to about 4% of the vertices.
constexpr int halvings = 4;
/// The measurement's share of the tolerance.
constexpr double accuracy = 0.008;

}  // namespace

std::string name_of(Method method, Polygon polygon) {
  return std::string{traits_of(method).name} + (is_fast(method) && polygon == Polygon::tight ? ", tight" : "");
}

Search::Search(const Scene& scene, const View& view, const Settings& settings)
    : refiner_(scene), gauge_(scene), view_(view), settings_(settings) {
  settings_.reuse = false;
  const Frame& fast = refiner_.refine(view, {.tolerance_px = settings.tolerance_px});
  std::size_t longest = 0;
  for (const Polyline& polyline : fast.polylines) longest = std::max(longest, polyline.vertices.size());
  most_vertices_ = std::min(patience * fast.vertex_count + 10'000, max_vertices / 4);
  most_knots_ = settings.adaptive.max_knots.value_or(
      static_cast<int>(std::min<std::size_t>(patience * longest + 10'000, 1'000'000)));
}

Trial Search::attempt(Method method, double level) {
  Settings settings = settings_;
  settings.method = method;
  settings = at_level(settings, level, view_, most_knots_);
  const Frame& frame = refiner_.refine(view_, settings);
  return {settings, frame.vertex_count, gauge_.measure(frame, view_, accuracy * settings_.tolerance_px).worst_px,
          frame.error_px, frame.notes};
}

Standing Search::run(Method method, Polygon polygon, int timed_frames, const std::function<void()>& tick) {
  settings_.polygon = polygon;
  Standing standing;
  std::vector<Trial>& trials = standing.trials;
  const auto meets = [&](const Trial& trial) { return trial.error_px <= settings_.tolerance_px * (1 - accuracy); };
  const auto meets_at = [&](double level) {
    trials.push_back(attempt(method, level));
    tick();
    return meets(trials.back());
  };

  // Whole levels until the outcome changes, then halves between the two.
  double fine = 0;
  if (meets_at(fine)) {
    standing.meets = true;
    while (fine > first_level && meets_at(fine - 1)) --fine;
  }
  const auto is_hopeless = [&] {
    // A note means a cap, or a method that does not apply. Finer settings then seldom help.
    const bool stuck = trials.size() > 3 && !trials.back().notes.empty() &&
                       trials.back().error_px > 0.9 * trials[trials.size() - 3].error_px;
    return stuck || fine == last_level || trials.back().vertices > most_vertices_;
  };
  while (!standing.meets && !is_hopeless()) standing.meets = meets_at(++fine);
  double step = 0.5;
  for (int i = 0; standing.meets && fine > first_level && i < halvings; ++i, step /= 2) {
    if (meets_at(fine - step)) fine -= step;
  }

  std::stable_sort(trials.begin(), trials.end(),
                   [](const Trial& a, const Trial& b) { return a.vertices < b.vertices; });
  // Errors that the measurement cannot tell apart go to the fewer vertices.
  const auto by_error = [](const Trial& a, const Trial& b) { return a.error_px < b.error_px * (1 - accuracy); };
  standing.best = standing.meets ? *std::find_if(trials.begin(), trials.end(), meets)
                                 : *std::min_element(trials.begin(), trials.end(), by_error);
  complete(standing, timed_frames);
  return standing;
}

void Search::complete(Standing& standing, int timed_frames) {
  Settings settings = standing.best.settings;
  standing.ms = std::numeric_limits<double>::infinity();
  for (int i = 0; i < timed_frames; ++i)
    standing.ms = std::min(standing.ms, refiner_.refine(view_, settings).refine_ms);
  if (!standing.meets || !draws_control_polygon(settings)) return;

  settings.details = true;
  const Scene refined = refined_scene(refiner_.scene(), refiner_.refine(view_, settings));
  PolygonErrors& largest = standing.polygon_errors.emplace();
  for (const SceneCurve& item : refined.curves) {
    const PolygonErrors errors = polygon_errors(item.curve);
    largest = {std::max(largest.l2, errors.l2), std::max(largest.l_infinity, errors.l_infinity),
               std::max(largest.control_polygon, errors.control_polygon)};
  }
}

}  // namespace greville::app
