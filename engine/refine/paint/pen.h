// Takes a path to the stroker: into the pen's plane or onto the screen, and through its dashes.
//
// Guarantee: dashes go by arc length from the start of each contour, seen or not, so they hold still in a pan. The
// length is Gauss's rule of 8 points, on parts that are halved until it agrees with itself to 10⁻¹⁰: an estimate.
#pragma once

#include "refine/paint/outline.h"
#include "refine/paint/stroker.h"

namespace greville::paint {

/// The share of a stroke that its dashes and their caps cover. `width` is in the units of the dashes.
[[nodiscard]] double covered_share(const Stroke& stroke, double width);
/// Twice their sum if they are odd in number, as they then take turns with the gaps.
[[nodiscard]] double period_of(std::span<const double> dashes);

class Pen {
 public:
  /// `to_screen` takes the pen's space to (x w, y w, w, 1). Unless it is `dashed`, the stroke's dashes are ignored.
  Pen(const Stroke& stroke, bool dashed, const glm::dmat4& to_screen, double tolerance_px, BezierStack& stack,
      Tiler& tiler);

  /// `to_pen` takes the outline to the pen's space.
  void draw(const Outline& outline, const glm::dmat4& to_pen);
  /// A line whose dashes start `offset` before its own start.
  void draw_line(const glm::dvec3& start, const glm::dvec3& end, double offset);
  /// Whether there were too many dashes on screen, and the rest was drawn solid.
  [[nodiscard]] bool gave_up() const { return dashes_left_ <= 0; }

 private:
  void start_dashes(double offset);
  void next_dash();
  void skip(double length);
  void add_dashed(Bezier segment, double length, bool is_smooth, int depth);
  void add_solid(Bezier segment, bool is_smooth, int depth = 0);
  [[nodiscard]] bool hides(Bezier segment);

  const Stroke& stroke_;
  /// 0 without dashes.
  double period_;
  glm::dmat4 to_screen_;
  /// Whether the stroker works on screen, as it does where the pen is round there.
  bool is_on_screen_;
  BezierStack& stack_;
  Stroker stroker_;
  /// Even for a dash and odd for a gap, and what is left of it.
  std::size_t dash_ = 0;
  double left_ = 0;
  int dashes_left_ = 1'000'000;
  /// Whether a part of the contour was behind the eye.
  bool is_broken_ = false;
};

}  // namespace greville::paint
