// The tolerance that each place on screen gets in one frame.
#pragma once

#include <greville/refiner.h>

#include <algorithm>
#include <glm/geometric.hpp>

namespace greville {

/// Nothing on screen is this far from anything else, so this tolerance asks for no refinement.
inline constexpr double coarsest_px = 4.0 * max_image_side;

/// How much more error is allowed away from the focus.
struct Falloff {
  glm::dvec2 focus{0};
  double per_px = 0;
  /// The weight of a typical place.
  double typical = 1;

  Falloff() = default;
  Falloff(const Settings& settings, const View& view)
      : focus(settings.focus),
        per_px(2 * settings.falloff / glm::length(glm::dvec2{view.size})),
        typical(1 + settings.falloff / 3) {}

  /// The least in the rectangle with this centre and these half sides.
  [[nodiscard]] double weight(glm::dvec2 center, glm::dvec2 radius) const {
    return 1 + per_px * glm::length(glm::max(glm::abs(center - focus) - radius, 0.0));
  }
};

struct Coarseness {
  /// No place gets less.
  double least_px = 0;
  /// The tolerance at the focus, or 0 where all get the least.
  double focus_px = 0;
  Falloff falloff = {};

  /// Gives a typical place this *level*: the one number by which the budget steers.
  [[nodiscard]] static Coarseness at_level(double level_px, double least_px, const Falloff& falloff) {
    if (level_px <= least_px) return {least_px};
    if (level_px >= coarsest_px) return {coarsest_px};
    return {least_px, level_px / falloff.typical, falloff};
  }

  [[nodiscard]] bool even() const { return focus_px == 0; }
  [[nodiscard]] double finest_px() const { return std::max(least_px, focus_px); }
  [[nodiscard]] double level_px() const { return std::max(least_px, focus_px * falloff.typical); }
  [[nodiscard]] double at(glm::dvec2 center, glm::dvec2 radius) const {
    return std::max(least_px, focus_px * falloff.weight(center, radius));
  }
};

}  // namespace greville
