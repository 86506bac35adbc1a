// The tool that measures: one click for a radius, and two for a distance.
#pragma once

#include "graphics/marker.h"
#include "graphics/pane.h"
#include "inspect/feature.h"
#include "inspect/units.h"

namespace greville::app {

class Measuring {
 public:
  explicit Measuring(Unit unit) : unit_(std::move(unit)) {}

  /// Without a position, the pointer is off the picture.
  void follow_pointer(Pane& pane, const View& view, const Style& style, std::optional<glm::dvec2> position,
                      bool clicks);
  /// Returns whether there was anything to clear.
  bool clear();
  /// In the current Dear ImGui window.
  void show() const;
  void mark(const Marker& marker) const;

 private:
  [[nodiscard]] std::string describe(const Feature& feature) const;
  void mark(const Marker& marker, const Feature& feature, Color color) const;
  /// Names and values, as they are shown and copied.
  [[nodiscard]] std::vector<std::pair<std::string, std::string>> figures() const;

  Unit unit_;
  /// At most two.
  std::vector<Feature> chosen_;
  std::optional<Feature> hovered_;
  std::optional<std::pair<View, glm::dvec2>> aim_;
};

}  // namespace greville::app
