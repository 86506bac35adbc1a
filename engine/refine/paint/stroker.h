// A stroke as the edges of its outline: both offsets of each segment, with joins and caps, filled by the nonzero rule.
//
// Guarantee: an estimate. Half of the tolerance goes to the chords of the middle line, by the bound in bezier.h. The
// other half goes to the turning of the offsets between them, which is measured at the vertices. Where the inner offset
// would run backwards, the stroke is that of the chord, with round joins.
// Source: SVG 2, §13.5, and Nehab (2020) for the inner joins.
#pragma once

#include <greville/paint.h>

#include <glm/ext/matrix_double3x3.hpp>

#include "refine/paint/bezier.h"

namespace greville::paint {

class Stroker {
 public:
  /// `to_screen` takes the (x, y, 1) of the plane in which the pen is round to (x w, y w, w).
  Stroker(const Stroke& stroke, double width, const glm::dmat3& to_screen, double tolerance_px, BezierStack& stack,
          Tiler& tiler);

  /// Its points are (x, y, any, 1) times a weight. It starts where the last one ended, unless that was finished.
  void add(Bezier segment, bool is_smooth);
  /// Ends with caps, or if `closed` with a join to the start. A contour of no length is a dot, which faces `heading`.
  void finish(bool closed, glm::dvec2 heading = {1, 0});
  /// Whether the stroke of anything within this box of the plane would be off screen.
  [[nodiscard]] bool hides(const Rectangle& box) const { return !scale_near(box, reach_); }

 private:
  struct Station {
    glm::dvec2 point;
    /// A unit vector along the stroke.
    glm::dvec2 heading;
    /// The length of the straight line that it is an end of, or 0.
    double straight = 0;
  };

  /// The most pixels that a unit takes within `reach` of the box, which is infinite near the eye. Nothing off screen.
  [[nodiscard]] std::optional<double> scale_near(const Rectangle& box, double reach) const;
  void edge(glm::dvec2 from, glm::dvec2 to);
  void arc(glm::dvec2 center, glm::dvec2 from, glm::dvec2 to, int depth = 0);
  void cap(const Station& end);
  void turn_to(const Station& next, Stroke::Join join);
  void sweep_to(const Station& next);
  void line_to(glm::dvec2 point);
  void add_curved(Bezier segment, int depth);
  void add_steps(Bezier segment, double t, double end, const Station& next, double tolerance, int depth);
  [[nodiscard]] bool has_unseen_offsets(Bezier segment, const Hull& hull) const;
  [[nodiscard]] glm::dvec2 left_of(const Station& station) const {
    return glm::dvec2{-station.heading.y, station.heading.x} * radius_;
  }

  const Stroke& stroke_;
  double radius_;
  /// How far a cap or a join can stand out.
  double reach_;
  glm::dmat3 to_screen_;
  bool is_affine_;
  /// Of an affine map.
  double scale_;
  double tolerance_px_;
  BezierStack& stack_;
  Tiler& tiler_;
  std::optional<Station> first_;
  Station last_{};
  std::optional<glm::dvec2> dot_;
};

}  // namespace greville::paint
