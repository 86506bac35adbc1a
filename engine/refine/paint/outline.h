// A path as Bézier segments end to end, which does not depend on the view.
#pragma once

#include <greville/model.h>

#include "refine/paint/bezier.h"

namespace greville::paint {

struct Outline {
  struct Segment {
    std::uint32_t first_point;
    std::uint32_t point_count;
    /// Whether it goes on from the one before within a curve, and with no corner knot.
    bool is_smooth;
  };
  struct Run {
    std::uint32_t end_segment;
    bool closed;
  };

  /// A curve that the scene no longer has is left out.
  Outline(const Path& path, const Scene& scene);

  [[nodiscard]] Bezier bezier(const Segment& segment) const {
    return {&points[segment.first_point], segment.point_count};
  }
  /// Calls `visit(segments, closed)` for each contour that has any.
  template <class Visit>
  void for_each_contour(const Visit& visit) const {
    std::uint32_t first = 0;
    for (const auto [end, closed] : runs) {
      visit(std::span{segments}.subspan(first, end - first), closed);
      first = end;
    }
  }

  /// Neighbours share a point where they have the same weight there.
  std::vector<glm::dvec4> points;
  std::vector<Segment> segments;
  std::vector<Run> runs;
  /// Around the control points.
  Box box;
  // Rough, in x and y, for the tone of what is too fine to see.
  double area = 0;
  double length = 0;
  /// Whether it is just the sides of its box.
  bool is_box = false;
};

}  // namespace greville::paint
