// A section plane across one of the axes, with a handle to drag it by.
#pragma once

#include "graphics/marker.h"
#include "inspect/units.h"

namespace greville::app {

class Section {
 public:
  /// Through the middle of the box, facing the view as well as an axis can, with the near half cut away.
  Section(const Box& box, const View& view, Unit unit);

  /// As `Style::sections` takes it.
  [[nodiscard]] glm::dvec4 plane() const;
  /// Returns whether it holds the left button. Without a position, the pointer is off the picture.
  bool follow_pointer(const View& view, std::optional<glm::dvec2> position, double reach_px);
  /// In the current Dear ImGui window.
  void show(const View& view);
  void mark(const Marker& marker) const;

 private:
  void face(int axis, const View& view);
  [[nodiscard]] glm::dvec3 handle() const;
  /// Where along the axis the handle's track passes nearest to the line of sight.
  [[nodiscard]] std::optional<double> place_under(const View& view, glm::dvec2 position) const;

  Box box_;
  Unit unit_;
  int axis_ = 0;
  double place_ = 0;
  bool cuts_above_ = true;
  bool is_hovered_ = false;
  /// While it is dragged: from the pointer's place on the axis to the plane's.
  std::optional<double> grip_;
};

}  // namespace greville::app
