// True error against vertices, a line for each method, measured one point a frame.
#pragma once

#include <greville/measure.h>

#include <string>
#include <vector>

namespace greville::ui {

class ErrorPlot {
 public:
  void show(const Settings& settings, const Scene& scene, const View& view);
  [[nodiscard]] bool is_measuring() const { return measuring_.has_value(); }

 private:
  struct Series {
    std::string name;
    /// The logarithms to base 10 of vertices and of pixels.
    std::vector<glm::dvec2> points;
  };

  struct Measuring {
    Refiner refiner;
    Gauge gauge;
    Settings settings;
    View view;
    double level = 0;
  };

  void measure_next();
  /// Ends a sweep that has not reached its least error.
  void stop(const std::string& cause);
  void draw(double tolerance_px) const;

  std::vector<Series> series_;
  std::optional<Measuring> measuring_;
};

}  // namespace greville::ui
