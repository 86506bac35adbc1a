// Which parameters a surface's trimming keeps, decided on polygons that follow its loops closely.
#pragma once

#include <greville/surface.h>

namespace greville {

class TrimRegion {
 public:
  explicit TrimRegion(const Surface& surface);

  [[nodiscard]] bool keeps(glm::dvec2 uv) const;
  /// Whether it keeps what lies inside none of the loops.
  [[nodiscard]] bool keeps_outside() const { return keeps_outside_; }

  struct Outline {
    /// In the order of the loop.
    std::vector<glm::dvec2> points;
    /// Positive for a counterclockwise loop.
    double area = 0;
    bool keeps_inside = true;
    /// False for a hole in what is cut away already, and for an island in what is kept.
    bool matters = true;
  };
  /// One for each loop.
  [[nodiscard]] const std::vector<Outline>& outlines() const { return outlines_; }

 private:
  /// The smallest outline around the point, among those with more than this area.
  [[nodiscard]] const Outline* innermost(glm::dvec2 uv, double least_area) const;

  std::vector<Outline> outlines_;
  bool keeps_outside_ = true;
};

}  // namespace greville
