// Assertions that many tests share.
#pragma once

#include <glm/geometric.hpp>
#include "support/catch.h"

#include "support/truth.h"

namespace greville::test {

inline void check_near(const glm::dvec3& actual, const glm::dvec3& expected, double within = 1e-12) {
  CAPTURE(actual.x, actual.y, actual.z, expected.x, expected.y, expected.z);
  CHECK(glm::distance(actual, expected) <= within);
}

inline glm::dvec3 start_of(const Curve& curve) {
  return true_point(curve, curve.domain().start);
}

inline glm::dvec3 end_of(const Curve& curve) {
  return true_point(curve, curve.domain().end);
}

/// The frame's bound is true, and within the tolerance. Returns its vertex count.
inline std::size_t check_holds(const Scene& scene, const View& view, const Settings& settings = {}) {
  Refiner refiner{scene};
  const Frame& frame = refiner.refine(view, settings);
  REQUIRE(frame.error_px);
  CHECK(*frame.error_px <= settings.tolerance_px);
  CHECK(true_error(scene, frame, view) <= *frame.error_px + truth_px);
  return frame.vertex_count;
}

inline std::vector<glm::vec2> all_vertices(const Frame& frame) {
  std::vector<glm::vec2> vertices;
  for (const Polyline& polyline : frame.polylines)
    vertices.insert(vertices.end(), polyline.vertices.begin(), polyline.vertices.end());
  return vertices;
}

}  // namespace greville::test
