// Searches for the coarsest threshold or sample count that meets the tolerance in a view, one trial a frame.
#pragma once

#include <greville/measure.h>

#include <string>

namespace greville::ui {

class Matcher {
 public:
  /// Its button, for a method that has a knob of its own. The settings follow the search.
  void show(Settings& settings, const Scene& scene, const View& view);
  [[nodiscard]] bool is_searching() const { return search_.has_value(); }

 private:
  /// In the levels of `at_level`.
  struct Search {
    Refiner refiner;
    Gauge gauge;
    View view;
    /// The finest that missed the tolerance, and the coarsest that met it.
    double misses = -5;
    std::optional<double> meets = std::nullopt;
  };

  /// Returns whether to go on.
  bool try_next(Search& search, Settings& settings);

  std::optional<Search> search_;
  Method method_ = Method::predict;
  /// Why the last search gave up.
  std::string failure_;
};

}  // namespace greville::ui
