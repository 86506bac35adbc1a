// Bézier parts of trim curves, halved until the hull of each is clear of the others' or too thin to matter.
//
// Lengths are in units of the resolution. Guarantee: once two parts are separated, each leaf of the one and each of the
// other either have hulls that overlap by no more than the resolution, or are both within a quarter of it of their
// chords. Only a part whose parameters cannot be halved is left thicker.
#pragma once

#include "spline/piece.h"
#include "spline/plane/near_pairs.h"

namespace greville {

class BezierTree {
 public:
  struct Part {
    Interval range;
    plane::Rectangle box = {};
    /// How far its control points are from its chord.
    double thickness = 0;
    std::uint32_t first_point = 0;
    std::uint32_t point_count = 0;
    /// The first of its two halves, or -1.
    int halves = -1;
  };

  /// Parts that cross are halved until they are as thin as `finest`, so that the crossing is precise.
  explicit BezierTree(double finest) : finest_(finest) {}

  void add(std::span<const WeightedPoint> points, Interval range);
  /// Returns false if that would take more than `most_parts` in all.
  [[nodiscard]] bool separate(int a, int b, std::size_t most_parts);

  [[nodiscard]] const std::vector<Part>& parts() const { return parts_; }
  [[nodiscard]] std::span<const WeightedPoint> points(int part) const {
    return {points_.data() + parts_[part].first_point, parts_[part].point_count};
  }
  /// Its start (0) or its end (1).
  [[nodiscard]] glm::dvec2 end(int part, int which) const {
    return glm::dvec2{(which == 0 ? points(part).front() : points(part).back()).position};
  }
  [[nodiscard]] bool is_straight(int part) const { return parts_[part].thickness <= 0.25; }
  /// An estimate of the area between the part and its chord, positive where it runs counterclockwise round that.
  [[nodiscard]] double bulge(int part) const;

 private:
  /// The least and the most that its control points reach along a direction, from a point.
  [[nodiscard]] Interval reach(int part, glm::dvec2 from, glm::dvec2 direction) const;
  [[nodiscard]] bool are_apart(int a, int b) const;
  [[nodiscard]] bool only_share_an_end(int a, int b) const;
  [[nodiscard]] bool cross_clearly(int a, int b) const;
  void halve(int part);

  double finest_;
  std::vector<Part> parts_;
  std::vector<WeightedPoint> points_;
  std::vector<WeightedPoint> scratch_;
};

}  // namespace greville
