// A border of a trimmed surface, prepared so that it can be followed to a tolerance.
//
// Guarantee: between two parameters that `step` gives, and between any two that lie between them, the curve is within
// the deviation of its chord, both ways, in the surface's scaled parameters.
// Source: an arc of length L and curvature at most κ is within κ L² / 8 of its chord. Where the curve halts, and has no
// curvature to bound, the same holds with its parameter for L and its second derivative for κ.
#pragma once

#include <greville/surface.h>

#include "refine/surface/seams.h"
#include "spline/trim/uv_curve.h"

namespace greville::surface {

class TrimPath {
 public:
  /// `scale` takes steps in (u, v) to about their lengths in the model. The curve has no break.
  TrimPath(Curve curve, glm::dvec2 scale);

  [[nodiscard]] Interval domain() const { return curve_.domain(); }
  [[nodiscard]] const Curve& curve() const { return curve_; }
  [[nodiscard]] glm::dvec2 at(double t) const { return uv_at(curve_, t); }

  /// In the model, as it lies on its surface.
  [[nodiscard]] glm::dvec3 point_on(const Surface& surface, double t) const;
  /// Finding the middle takes time, so a narrow gap is closed by one face alone.
  [[nodiscard]] bool meets_midway(double limit) const { return gap > limit / 64; }

  /// The furthest parameter up to `end` whose chord from `start` is within `deviation`. No corner lies between.
  [[nodiscard]] double step(double start, double end, double deviation) const;
  /// What `step` inverts.
  [[nodiscard]] double deviation(double start, double end) const;
  /// About how many steps a deviation of 1 takes. Their number goes with one over its root.
  [[nodiscard]] double steps(double start, double end) const;

  SeamId seam = 0;
  /// The numbers that its surface has for its start and its end.
  std::array<std::uint32_t, 2> corners{};
  /// Whether all of it is one point in space.
  bool collapsed = false;
  /// Where its ends are in the model, as all paths that meet there have them.
  std::array<glm::dvec3, 2> ends{};
  /// About how far it is from where it meets the others, which is midway between the two faces of an edge.
  double gap = 0;
  /// The same edge on another face, or on this one.
  struct Partner {
    const Surface* surface;
    const TrimPath* path;
  };
  std::optional<Partner> partner;

 private:
  /// The most that these are, up to the parameter `end`.
  struct Stretch {
    double end;
    double speed;
    double curvature;
    double acceleration;
  };

  [[nodiscard]] std::vector<Stretch>::const_iterator stretch_after(double t) const;
  void add_stretch(int span, Interval range, glm::dvec2 scale);

  Curve curve_;
  std::vector<Stretch> stretches_;
};

}  // namespace greville::surface
