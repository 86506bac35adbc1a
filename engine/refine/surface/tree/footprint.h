// How a block lies in a view, and where meshes are kept so that floats hold them precisely.
#pragma once

#include <glm/ext/matrix_double3x3.hpp>

#include "refine/common/coarseness.h"
#include "refine/common/frustum.h"
#include "refine/common/rounding.h"
#include "refine/surface/patch/patch.h"

namespace greville::surface {

/// The coordinates of mesh vertices: a view's own axes and pixels, from its eye, or its target if it has none.
/// A vertex is then rounded by a small share of a pixel, however deep the zoom.
struct Anchor {
  glm::dvec3 origin{0};
  glm::dmat3 axes{1};
  double pixels_per_unit = 1;

  Anchor() = default;
  explicit Anchor(const View& view);

  [[nodiscard]] glm::vec3 place(const glm::dvec3& point) const {
    // In an orthographic view the depth has no limit, and is only compared.
    return glm::clamp(((point - origin) * axes) * pixels_per_unit, -1e30, 1e30);
  }
  [[nodiscard]] glm::dmat4 to_model() const;
  bool operator==(const Anchor&) const = default;
};

struct Footprint {
  bool hidden = true;
  /// Whether it reaches out of the guard band.
  bool overflows = false;
  /// The model's length of a pixel at its nearest depth, and the ratio of its furthest depth to that.
  double pixel = 0;
  double depth_ratio = 1;
  /// In half diagonals of the image, at least.
  double focus_distance = 0;
  /// The axis to halve for the view's sake.
  int longer_axis = 0;
  /// How far floats move it on screen, with the view's own anchor.
  double rounding_px = 0;
  /// How far doubles may have moved it, in the model.
  double round_off = 0;
};

class ViewScale {
 public:
  ViewScale(const View& view, const Settings& settings);

  /// With a patch, its control points decide what the box leaves open.
  [[nodiscard]] Footprint look(const Box& box, const Patch* patch) const;
  /// How far floats move the box on screen, where a pixel has this length.
  [[nodiscard]] double rounding_px(const Anchor& anchor, const Box& box, double pixel) const;
  /// A distance in the model, in pixels at the nearest depth that a mesh so far from the block can have.
  [[nodiscard]] double in_pixels(double distance, const Footprint& footprint) const;
  /// The inverse of `in_pixels`.
  [[nodiscard]] double in_the_model(double pixels, const Footprint& footprint) const;
  [[nodiscard]] const Anchor& anchor() const { return anchor_; }

 private:
  Frustum frustum_;
  Anchor anchor_;
  glm::dvec2 focus_;
  double half_diagonal_;
  /// How much a pixel shrinks for each length nearer the eye.
  double narrowing_;
};

}  // namespace greville::surface
