#include "spline/nearest.h"

#include <glm/ext/vector_double4.hpp>
#include <glm/geometric.hpp>

#include "spline/basis.h"

namespace greville {

double SurfaceFoot::distance_to(glm::dvec2 to) const {
  return glm::length(partials[0] * (to.x - uv.x) + partials[1] * (to.y - uv.y));
}

SurfaceFoot foot_at(const Surface& surface, glm::dvec2 uv) {
  const BasisValues u{surface.knots(Direction::u), surface.degree(Direction::u), uv.x};
  const BasisValues v{surface.knots(Direction::v), surface.degree(Direction::v), uv.y};
  const std::size_t size_v = surface.size(Direction::v);
  const glm::dvec3 origin = surface.points()[u.first * size_v + v.first];
  glm::dvec4 sum{0};
  glm::dvec4 along_u{0};
  glm::dvec4 along_v{0};
  for (int i = 0; i <= surface.degree(Direction::u); ++i) {
    glm::dvec4 row{0};
    glm::dvec4 row_slope{0};
    for (int j = 0; j <= surface.degree(Direction::v); ++j) {
      const std::size_t index = (u.first + i) * size_v + v.first + j;
      const glm::dvec4 point =
          glm::dvec4{surface.points()[index] - origin, 1} * (surface.rational() ? surface.weights()[index] : 1.0);
      row += v.values[j] * point;
      row_slope += v.slopes[j] * point;
    }
    sum += u.values[i] * row;
    along_u += u.slopes[i] * row;
    along_v += u.values[i] * row_slope;
  }
  const glm::dvec3 offset = glm::dvec3{sum} / sum.w;
  const auto partial = [&](const glm::dvec4& slope, double length) {
    return (glm::dvec3{slope} - offset * slope.w) / (sum.w * length);
  };
  return {uv, origin + offset, {partial(along_u, u.length), partial(along_v, v.length)}};
}

SurfaceFoot nearest_foot(const Surface& surface, const glm::dvec3& target, glm::dvec2 guess, const FootSearch& search) {
  const glm::dvec2 low{surface.domain(Direction::u).start, surface.domain(Direction::v).start};
  const glm::dvec2 high{surface.domain(Direction::u).end, surface.domain(Direction::v).end};
  const auto at = [&](glm::dvec2 uv) {
    return foot_at(surface, search.stays_in_domain ? glm::clamp(uv, low, high) : uv);
  };
  SurfaceFoot foot = at(guess);
  // It grows where a step fails, as on a fold, where the two partials are parallel.
  double damping = 0;
  for (int round = 0; round < 60; ++round) {
    const glm::dvec3 a = search.held[0] ? glm::dvec3{0} : foot.partials[0] * (high.x - low.x);
    const glm::dvec3 b = search.held[1] ? glm::dvec3{0} : foot.partials[1] * (high.y - low.y);
    const glm::dvec3 miss = target - foot.point;
    const double floor = 1e-14 * (glm::dot(a, a) + glm::dot(b, b));
    const double aa = (glm::dot(a, a) + floor) * (1 + damping);
    const double bb = (glm::dot(b, b) + floor) * (1 + damping);
    const double ab = glm::dot(a, b);
    const double determinant = aa * bb - ab * ab;
    if (!(determinant > 0)) break;
    glm::dvec2 step =
        glm::dvec2{bb * glm::dot(a, miss) - ab * glm::dot(b, miss), aa * glm::dot(b, miss) - ab * glm::dot(a, miss)} /
        determinant;
    const double gain = glm::length(miss) - glm::length(miss - a * step.x - b * step.y);
    // A long step could land on another sheet of a closed surface.
    step *= (high - low) / std::max(1.0, 8 * glm::length(step));
    const double round_off = 1e-15 * (glm::length(target) + std::sqrt(aa + bb));
    if (foot.distance_to(foot.uv + step) <= round_off || (search.accuracy > 0 && gain < search.accuracy)) break;
    const SurfaceFoot next = at(foot.uv + step);
    if (next.uv == foot.uv) break;
    const bool is_nearer = glm::distance(next.point, target) <= glm::length(miss) + round_off;
    damping = is_nearer ? damping / 16 : std::max(1e-3, damping * 16);
    if (is_nearer) foot = next;
  }
  return foot;
}

}  // namespace greville
