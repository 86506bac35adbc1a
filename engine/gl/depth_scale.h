// How depths become the depth buffer's values, so that it tells apart a small part of a pixel at any zoom.
//
// A depth is as in `Polyline::depths`. Where the meshes' range allows it, the buffer is OpenGL's usual one, which is
// tested early and for each sample. Otherwise, with the eye among the meshes or in a deep zoom, the fragment shader
// writes the logarithm of the distance from the target, counted in pixels of each depth. A host's buffer has the values
// of the host's own projection.
#pragma once

#include "gl/common/image_map.h"
#include "gl/common/program.h"
#include "refine/common/projection.h"

namespace greville::gl {

inline constexpr std::size_t most_sections = 4;

class DepthScale {
 public:
  /// For a buffer of the renderer's own, and meshes within these depths.
  DepthScale(const View& view, Interval depths, std::span<const glm::dvec4> sections);
  /// For the host's, whose z runs from 0 or from -1, and then goes to this range.
  DepthScale(const View& view, bool from_zero, glm::dvec2 range, std::span<const glm::dvec4> sections);

  [[nodiscard]] bool is_logarithmic() const { return range_.x == 0; }
  /// From what `Projection::from_mesh` gives to clip coordinates.
  [[nodiscard]] glm::dmat4 screen_to_clip() const;
  /// Sets the uniforms of shaders/depth.glsl.
  void apply(const Program& program) const;
  /// The section planes, for what `Projection::from_mesh` gives.
  [[nodiscard]] std::span<const glm::vec4> sections() const { return sections_; }
  [[nodiscard]] const ImageMap& map() const { return map_; }

 private:
  DepthScale(const View& view, std::span<const glm::dvec4> sections);

  ImageMap map_;
  double focal_;
  // The scale and offset, of the depth or in perspective of minus its inverse: to the buffer, and to z over w.
  glm::dvec2 range_{0};
  glm::dvec2 z_{0};
  std::vector<glm::vec4> sections_;
};

}  // namespace greville::gl
