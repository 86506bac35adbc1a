// What can be said of each method before it runs.
#pragma once

#include <greville/refiner.h>

#include <array>
#include <string_view>

namespace greville {

struct MethodTraits {
  /// As on the command line.
  std::string_view name;
  std::string_view summary;
  // Of an adaptive method's criterion.
  std::string_view unit = {};
  double usual_threshold = 0;
};

/// In the order of `Method`.
inline constexpr std::array<MethodTraits, 16> method_traits{{
    {"predict", "The fast path: predicts all knots from derivatives, then proves each edge."},
    {"length", "Inserts a knot at the longest edge.", "px", 10},
    {"simple-length", "Like length, with an estimate that needs no square root.", "px", 10},
    {"length-ratio", "Inserts where the polygon is longest for its base line.", "×", 1.0002},
    {"angle", "Inserts a knot at the sharpest corner.", "°", 1},
    {"simple-angle", "Like angle, with an estimate that needs no arc cosine.", "°", 1},
    {"base-line", "Inserts at the point furthest from its neighbours' base line.", "px", 0.5},
    {"extended-base-line", "Like base-line, counting a zigzag from peak to peak.", "px", 0.5},
    {"area", "Inserts where most area lies between polygon and base line.", "px²", 4},
    {"uniform", "Samples each curve at even steps of its parameter."},
    {"span-uniform", "Samples each knot span at even steps."},
    {"recursive-angle", "Samples evenly, then halves both sides of every sharp corner."},
    {"weighted", "Shares samples out by the control polygon's lengths and angles."},
    {"subdivide", "Halves Bézier segments until each is flat on its base line."},
    {"chaikin", "Cuts every corner of the control polygon, in rounds."},
    {"lane-riesenfeld", "Takes midpoints of the control polygon, in rounds."},
}};

[[nodiscard]] constexpr const MethodTraits& traits_of(Method method) {
  return method_traits.at(static_cast<std::size_t>(method));
}

[[nodiscard]] constexpr bool has_bound(Method method) {
  return method == Method::predict || is_adaptive(method) || method == Method::subdivide;
}

/// Whether what is drawn is the control polygon of the refined spline.
[[nodiscard]] inline bool draws_control_polygon(const Settings& settings) {
  if (settings.method == Method::predict) return settings.polygon == Polygon::control;
  return is_adaptive(settings.method) && !settings.adaptive.rounded;
}

/// Whether the method goes on until its bound is within the tolerance.
[[nodiscard]] inline bool holds_tolerance(const Settings& settings) {
  if (!is_adaptive(settings.method)) return has_bound(settings.method);
  const AdaptiveSettings& adaptive = settings.adaptive;
  const bool by_bound =
      adaptive.stopping == StoppingRule::tolerance || adaptive.stopping == StoppingRule::second_derivative;
  return by_bound && !adaptive.own_stopping && !adaptive.pause_after;
}

}  // namespace greville
