// A trim curve, prepared so that it can be cut at parameter lines and followed to a tolerance.
//
// Guarantee: between two parameters that `step` gives, and between any two that lie between them, the curve is within
// the deviation of its chord, both ways, in the surface's scaled parameters.
// Source: an arc of length L and curvature at most κ is within κ L² / 8 of its chord. Where the curve halts, and has no
// curvature to bound, the same holds with its parameter for L and its second derivative for κ.
#pragma once

#include <greville/surface.h>

#include "refine/surface/seams.h"

namespace greville::surface {

class TrimPath {
 public:
  /// `scale` takes steps in (u, v) to about their lengths in the model. The curve has no break.
  TrimPath(Curve curve, glm::dvec2 scale);

  [[nodiscard]] Interval domain() const { return curve_.domain(); }
  [[nodiscard]] glm::dvec2 at(double t) const { return tangent_at(t).point; }

  /// The parameters, ends included, between which it is smooth, and u and v each only rise or only fall.
  [[nodiscard]] const std::vector<double>& turns() const { return turns_; }
  [[nodiscard]] bool has_corner_at(double t) const;

  /// The parameter between `from` and `to`, which have these values of one coordinate, where that is `value`.
  [[nodiscard]] double crossing(int axis, double value, glm::dvec2 from_to, glm::dvec2 values) const;

  /// The furthest parameter up to `end` whose chord from `start` is within `deviation`. No corner lies between.
  [[nodiscard]] double step(double start, double end, double deviation) const;
  /// What `step` inverts.
  [[nodiscard]] double deviation(double start, double end) const;
  /// About how many steps a deviation of 1 takes. Their number goes with one over its root.
  [[nodiscard]] double steps(double start, double end) const;

  SeamId seam = 0;
  /// Whether all of it is one point in space.
  bool collapsed = false;
  /// Where its ends are in the model, as all paths that meet there have them.
  std::array<glm::dvec3, 2> ends{};
  /// About how far the other surfaces on its seam are from it.
  double gap = 0;

 private:
  struct Tangent {
    glm::dvec2 point;
    glm::dvec2 derivative;
  };

  /// The most that these are, up to the parameter `end`.
  struct Stretch {
    double end;
    double speed;
    double curvature;
    double acceleration;
  };

  [[nodiscard]] Tangent tangent_at(double t) const;
  [[nodiscard]] std::vector<Stretch>::const_iterator stretch_after(double t) const;
  void add_stretch(int span, Interval range, glm::dvec2 scale);
  void add_turns(Interval range, glm::dvec2 scale);

  Curve curve_;
  std::vector<Stretch> stretches_;
  std::vector<double> turns_;
};

}  // namespace greville::surface
