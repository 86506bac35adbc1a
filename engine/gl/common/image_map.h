// Which part of a view's image the viewport shows: all of it, unless the view is a host's that looks off its axis.
#pragma once

#include <greville/view.h>

#include <glm/ext/vector_float4.hpp>
#include <glm/ext/vector_int4.hpp>

namespace greville::gl {

struct ImageMap {
  explicit ImageMap(const View& view)
      : image(view.size),
        center(view.host ? view.host->center : glm::dvec2{0}),
        size(view.host ? view.host->size : image) {}

  /// Of a rectangle in pixels from the lower left of the image.
  [[nodiscard]] glm::vec4 normalised_from_corner(glm::ivec4 area) const {
    const glm::dvec2 middle = image / 2.0 + center;
    return (glm::dvec4{area} - glm::dvec4{middle, middle}) * 2.0 / glm::dvec4{size, size};
  }

  glm::dvec2 image;
  // In the image's pixels.
  glm::dvec2 center;
  glm::dvec2 size;
};

}  // namespace greville::gl
