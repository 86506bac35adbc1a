#include "ui/matcher.h"

#include <fmt/format.h>
#include <greville/options.h>
#include <greville/widgets.h>

#include <cfloat>
#include <utility>

namespace greville::ui {
namespace {

/// A search ends before its trials would stall the window.
constexpr std::size_t most_trial_vertices = 400'000;
constexpr double finest_level = 16;
/// The knob is then found to about 2% of the vertices.
constexpr double least_level_step = 1.0 / 32;

}  // namespace

void Matcher::show(Settings& settings, const Scene& scene, const View& view) {
  if (std::exchange(method_, settings.method) != method_) {
    search_.reset();
    failure_.clear();
  }
  const bool has_knob = is_adaptive(method_) || !has_bound(method_);
  if (!has_knob || (scene.curves.empty() && scene.surfaces.empty())) return search_.reset();
  if (ImGui::Button(search_ ? "Searching…###match" : "Match the tolerance###match", {-FLT_MIN, 0})) {
    search_ = Search{Refiner{scene}, Gauge{scene}, view};
    failure_.clear();
  }
  explain("Finds the coarsest threshold or sample count whose error is within the tolerance in this view.");
  try {
    if (search_ && !try_next(*search_, settings)) search_.reset();
  } catch (const std::length_error& error) {
    failure_ = error.what();
    search_.reset();
  }
  if (!failure_.empty()) text(failure_, palette::amber);
}

bool Matcher::try_next(Search& search, Settings& settings) {
  const auto settings_at = [&](double level) {
    Settings tried = at_level(settings, level, search.view, 0);
    tried.adaptive.max_knots = settings.adaptive.max_knots;
    return tried;
  };
  const double level = search.meets ? (search.misses + *search.meets) / 2 : search.misses + 1;
  const Frame& frame = search.refiner.refine(search.view, settings_at(level));
  const double accuracy_px = settings.tolerance_px / 100;
  const double error_px =
      frame.error_px ? *frame.error_px : search.gauge.measure(frame, search.view, accuracy_px).worst_px + accuracy_px;
  if (error_px <= settings.tolerance_px) {
    search.meets = level;
  } else {
    search.misses = level;
  }
  settings = settings_at(search.meets.value_or(level));
  if (search.meets) return *search.meets - search.misses > least_level_step;
  if (level < finest_level && frame.vertex_count < most_trial_vertices) return true;
  failure_ = fmt::format("The error is still {:.3g} px with {} vertices.", error_px, grouped(frame.vertex_count));
  return false;
}

}  // namespace greville::ui
