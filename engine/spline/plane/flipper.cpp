#include "spline/plane/flipper.h"

#include <glm/ext/vector_int2.hpp>
#include <glm/ext/vector_uint4.hpp>

#include "spline/plane/orientation.h"
#include "spline/plane/vectors.h"

namespace greville::plane {
namespace {

/// Whether the angles at c and d, on either side of a-b, clearly add up to more than a half turn. The margin keeps
/// points on one circle from being flipped back and forth.
bool is_too_long(glm::dvec2 a, glm::dvec2 b, glm::dvec2 c, glm::dvec2 d, glm::dvec2 scale) {
  const glm::dvec2 ca = (a - c) * scale;
  const glm::dvec2 cb = (b - c) * scale;
  const glm::dvec2 da = (a - d) * scale;
  const glm::dvec2 db = (b - d) * scale;
  const double one = cross(ca, cb) * glm::dot(da, db);
  const double other = cross(db, da) * glm::dot(ca, cb);
  return one + other < -1e-6 * (std::abs(one) + std::abs(other));
}

int side_after(int side) {
  return side % 3 == 2 ? side - 2 : side + 1;
}

}  // namespace

void Flipper::improve(std::span<const glm::dvec2> points, glm::dvec2 scale, const Unwanted& unwanted,
                      std::span<glm::uvec3> triangles) {
  if (triangles.size() < 2) return;
  sides_.assign(points.size(), triangles);
  doubtful_.clear();
  for (int side = 0; side < 3 * std::ssize(triangles); ++side) {
    if (sides_.twin(side) > side) doubtful_.push_back(side);
  }
  const auto start_of = [&](int side) -> std::uint32_t& { return triangles[side / 3][side % 3]; };
  // Only round-off could ask for more flips, and the triangles are as valid after any number.
  for (std::size_t flips = triangles.size() * triangles.size(); flips > 0 && !doubtful_.empty();) {
    const int ab = doubtful_.back();
    doubtful_.pop_back();
    const int ba = sides_.twin(ab);
    if (ba < 0) continue;
    const int bc = side_after(ab);
    const int ca = side_after(bc);
    const int ad = side_after(ba);
    const int db = side_after(ad);
    const glm::uvec4 corners{start_of(ab), start_of(ba), start_of(ca), start_of(db)};
    const glm::dvec2 a = points[corners[0]];
    const glm::dvec2 b = points[corners[1]];
    const glm::dvec2 c = points[corners[2]];
    const glm::dvec2 d = points[corners[3]];
    const bool is_unwanted = unwanted && unwanted(corners[0], corners[1]);
    const bool too_long = is_too_long(a, b, c, d, scale);
    if (!is_unwanted && !too_long) continue;
    if (!(is_unwanted && too_long) && unwanted && unwanted(corners[2], corners[3])) continue;
    if (orientation(c, a, d) <= 0 || orientation(d, b, c) <= 0) continue;
    // The triangles become (d, b, c) and (c, a, d).
    start_of(ab) = corners[3];
    start_of(ba) = corners[2];
    const glm::ivec2 outer{sides_.twin(db), sides_.twin(ca)};
    sides_.set_twin(ab, outer.x);
    sides_.set_twin(ba, outer.y);
    sides_.set_twin(ca, db);
    doubtful_.insert(doubtful_.end(), {ab, ba, bc, ad});
    --flips;
  }
}

}  // namespace greville::plane
