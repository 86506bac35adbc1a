#include <random>
#include "support/catch.h"

#include "spline/plane/filler.h"

namespace greville::test {
namespace {

int winding_round(glm::dvec2 point, const std::vector<glm::dvec2>& points, const std::vector<glm::uvec2>& sides) {
  int winding = 0;
  for (const glm::uvec2 side : sides) {
    const glm::dvec2 from = points[side.x];
    const glm::dvec2 to = points[side.y];
    if ((from.y > point.y) == (to.y > point.y)) continue;
    if (point.x < std::lerp(from.x, to.x, (point.y - from.y) / (to.y - from.y))) winding += to.y > from.y ? 1 : -1;
  }
  return winding;
}

std::vector<glm::uvec2> sides_of_triangles(const std::vector<glm::uvec3>& triangles) {
  std::vector<glm::uvec2> sides;
  for (const glm::uvec3& own : triangles) sides.insert(sides.end(), {{own.x, own.y}, {own.y, own.z}, {own.z, own.x}});
  return sides;
}

/// Loops on a coarse lattice, so that they touch, cross and overlap. Some corners are a hair off it.
std::vector<glm::uvec2> tangled_outline(std::mt19937& random, std::vector<glm::dvec2>& points) {
  std::vector<glm::uvec2> outline;
  for (auto loops = 1 + random() % 3; loops > 0; --loops) {
    const auto first = static_cast<std::uint32_t>(points.size());
    const auto count = static_cast<std::uint32_t>(2 + random() % 7);
    for (std::uint32_t i = 0; i < count; ++i) {
      const double hair = random() % 3 == 0 ? std::ldexp(1.0, -35 - static_cast<int>(random() % 20)) : 0;
      const glm::dvec2 fresh = glm::dvec2{random() % 5, random() % 5} / 5.0;
      points.push_back((i > 0 && random() % 4 == 0 ? points.back() : fresh) + hair * glm::dvec2{random() % 2, 1});
      outline.emplace_back(first + i, first + (i + 1) % count);
    }
  }
  return outline;
}

}  // namespace

TEST_CASE("the side of a line is exact for points within round-off of it", "[spline]") {
  for (int i = 0; i < 32; ++i) {
    for (int j = 0; j < 32; ++j) {
      const glm::dvec2 point = 0.5 + glm::dvec2{i, j} * 0x1p-53;
      REQUIRE(plane::orientation(point, {12, 12}, {24, 24}) == (j > i ? 1 : j < i ? -1 : 0));
    }
  }
}

TEST_CASE("the certificate refuses a hole, an overlap and a triangle that is turned over", "[spline]") {
  const std::vector<glm::dvec2> dart{{0, 0}, {2, 1}, {4, 0}, {2, 4}};
  const std::vector<glm::uvec2> outline{{0, 1}, {1, 2}, {2, 3}, {3, 0}};
  const auto covers = [&](const std::vector<glm::uvec3>& triangles) {
    return plane::Certifier{}.covers(dart, triangles, outline);
  };
  CHECK(covers({{0, 1, 3}, {1, 2, 3}}));
  CHECK_FALSE(covers({{0, 1, 3}}));
  CHECK_FALSE(covers({{0, 1, 3}, {1, 2, 3}, {1, 2, 3}}));
  CHECK_FALSE(covers({{0, 1, 2}, {0, 2, 3}}));
}

TEST_CASE("any outline is filled as it winds, or once", "[spline]") {
  plane::Filler filler;
  for (unsigned seed = 0; seed < 1500; ++seed) {
    CAPTURE(seed);
    std::mt19937 random{seed};
    std::vector<glm::dvec2> points;
    const std::vector<glm::uvec2> outline = tangled_outline(random, points);
    const bool once = seed % 2 == 0;
    std::vector<glm::uvec3> triangles;
    const plane::Filling filling =
        filler.fill(points, outline, {once ? plane::Overlap::once : plane::Overlap::by_winding}, triangles);
    REQUIRE(filling.certified);
    REQUIRE(filling.moved < 1e-10);
    const std::vector<glm::uvec2> sides = sides_of_triangles(triangles);
    std::uniform_real_distribution<double> any{0, 0.8};
    for (int i = 0; i < 20; ++i) {
      const glm::dvec2 point{any(random), any(random)};
      const int winding = winding_round(point, points, outline);
      const int layers = winding_round(point, points, sides);
      REQUIRE((once ? std::min(layers, 1) : layers) == (once ? std::min(std::abs(winding), 1) : winding));
    }
  }
}

}  // namespace greville::test
