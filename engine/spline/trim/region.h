// What a surface's trimming keeps, as the parts of its curves that border it. docs/trimming.md has the rule.
//
// Guarantee: the borders form closed loops with what is kept on their left, whatever the surface's own loops do. They
// wind once round a point that is kept, and not round any other, unless it is within the resolution of a curve.
// Only a face with shared edges can differ: where its edges cross by a hair it keeps all of them, so that its solid
// stays closed, and they wind the other way, or twice, round the sliver between.
#pragma once

#include <greville/surface.h>

namespace greville {

struct TrimBorder {
  /// Clamped, without breaks, and on the parameters of the curve that it is a part of. Followed as `reversed` says, it
  /// has what is kept on its left.
  TrimCurve trim;
  /// Ascending, with both ends: between two of them it is smooth, and u and v each only rise or only fall.
  std::vector<double> turns;
  /// The numbers of the corners at the start and the end of its domain.
  std::array<std::uint32_t, 2> corners;
};

class TrimRegion {
 public:
  explicit TrimRegion(const Surface& surface);

  /// Whether it keeps what lies inside none of the loops.
  [[nodiscard]] bool keeps_outside() const { return keeps_outside_; }
  [[nodiscard]] const std::vector<TrimBorder>& borders() const { return borders_; }
  /// Where borders meet. Each is within about the resolution of the curves that end there.
  [[nodiscard]] const std::vector<glm::dvec2>& corners() const { return corners_; }
  /// In u and in v: an estimate of how far the borders may be off. It is round-off, unless `is_rough`.
  [[nodiscard]] glm::dvec2 doubt() const { return doubt_; }
  /// Whether the loops came near each other too often to be told apart at the usual resolution.
  [[nodiscard]] bool is_rough() const { return is_rough_; }

  /// The point of a border's turn, which at an end is its corner.
  [[nodiscard]] glm::dvec2 point_at(const TrimBorder& border, std::size_t turn) const;
  /// What is kept of `range` on the line that runs along `axis`, with the other parameter just above `at`.
  [[nodiscard]] std::vector<Interval> kept_ranges(int axis, double at, Interval range) const;

 private:
  bool keeps_outside_ = true;
  std::vector<TrimBorder> borders_;
  std::vector<glm::dvec2> corners_;
  glm::dvec2 doubt_{0};
  bool is_rough_ = false;
};

/// At each distinct knot of the domain, in both directions, the parts that trimming keeps.
[[nodiscard]] std::vector<Curve> knot_curves(const Surface& surface);

}  // namespace greville
