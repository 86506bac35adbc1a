// How depths become the depth buffer's values, so that it tells apart a small part of a pixel at any zoom.
//
// A depth is as in `Polyline::depths`. Where the meshes' range allows it, the buffer is OpenGL's usual one, which is
// tested early and for each sample. Otherwise, with the eye among the meshes or in a deep zoom, the fragment shader
// writes the logarithm of the distance from the target, counted in pixels of each depth.
#pragma once

#include <greville/view.h>

#include <glm/ext/matrix_double4x4.hpp>

#include "gl/program.h"
#include "refine/common/projection.h"

namespace greville::gl {

class DepthScale {
 public:
  /// `box` holds the meshes' positions.
  DepthScale(const View& view, const glm::dmat4& to_screen, const Box& box);

  [[nodiscard]] bool is_logarithmic() const { return range_.x == 0; }
  /// From what `Projection::from_mesh` gives to clip coordinates.
  [[nodiscard]] glm::dmat4 screen_to_clip() const;
  /// Sets the uniforms of shaders/depth.glsl.
  void apply(const Program& program) const;

 private:
  glm::dvec2 size_;
  double focal_;
  /// The scale and offset, of the depth or in perspective of minus its inverse.
  glm::dvec2 range_{0};
};

}  // namespace greville::gl
