// The methods and their settings as tables, which feed the command line, the settings file, the panel and validation
// alike. A host can build its own controls from them.
#pragma once

#include <greville/refiner.h>

#include <array>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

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
inline constexpr std::array<MethodTraits, 17> method_traits{{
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
    {"even", "The fastest: equal steps in each span, counted from a bound on its derivatives."},
}};

[[nodiscard]] constexpr const MethodTraits& traits_of(Method method) {
  return method_traits.at(static_cast<std::size_t>(method));
}

[[nodiscard]] constexpr bool has_bound(Method method) {
  return is_fast(method) || is_adaptive(method) || method == Method::subdivide;
}

/// Whether what is drawn is the control polygon of the refined spline.
[[nodiscard]] inline bool draws_control_polygon(const Settings& settings) {
  if (is_fast(settings.method)) return settings.polygon == Polygon::control;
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

struct Option {
  enum class Kind : std::uint8_t { number, whole, flag, choice };
  enum class Group : std::uint8_t { general, budget, surface, placement, stopping, polygon, switching, classic };

  /// On the command line, after "--", and in the file.
  std::string_view name;
  /// In the panel.
  std::string_view label;
  Group group;
  /// One line.
  std::string_view help;
  /// Whether it has any effect under these settings.
  bool (*applies)(const Settings&);

  Kind kind = Kind::number;
  /// `criterion_unit` stands for the unit of the method's criterion.
  std::string_view unit = {};
  double least = 0;
  double most = 0;
  /// The range of the panel's slider.
  Interval usual = {};
  /// A choice's value is an index into these.
  std::vector<std::string_view> choices = {};

  /// Nothing for a setting that is left open.
  std::function<std::optional<double>(const Settings&)> get = {};
  std::function<void(Settings&, std::optional<double>)> set = {};
  bool can_be_open = false;

  /// Throws `std::invalid_argument`, naming the option, for a value that it cannot take.
  void check(double value) const;
  /// The index of a choice. Throws like `check`.
  [[nodiscard]] double choose(std::string_view choice) const;
  [[nodiscard]] std::string text_of(double value) const;
};

inline constexpr std::string_view criterion_unit = "VALUE";

[[nodiscard]] const std::vector<Option>& options();

/// Throws `std::invalid_argument` for a setting out of its range.
void check_options(const Settings& settings);

/// The options that give these settings, each after a space. Defaults, and options without effect, are left out.
[[nodiscard]] std::string as_arguments(const Settings& settings);

/// The settings with the method's knob at `level`. Level 0 is coarse, and each one more about doubles the vertices.
/// An adaptive method is made to stop by its threshold, with a cap of `max_knots`.
[[nodiscard]] Settings at_level(Settings settings, double level, const View& view, int max_knots);

}  // namespace greville
