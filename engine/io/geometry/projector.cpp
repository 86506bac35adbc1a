#include "io/geometry/projector.h"

#include <glm/ext/vector_double4.hpp>
#include <glm/geometric.hpp>

#include "spline/knots.h"

namespace greville::io::cad {

BasisValues::BasisValues(std::span<const double> knots, int degree, double t)
    : first(span_after(knots, degree, t) - degree) {
  const int span = first + degree;
  values[0] = 1;
  for (int order = 1; order <= degree; ++order) {
    double carried = 0;
    double previous = 0;
    for (int i = 0; i < order; ++i) {
      const double low = knots[span + 1 - order + i];
      const double high = knots[span + 1 + i];
      const double share = values[i] / (high - low);
      values[i] = carried + (high - t) * share;
      slopes[i] = order * (previous - share);
      carried = (t - low) * share;
      previous = share;
    }
    values[order] = carried;
    slopes[order] = order * previous;
  }
}

double Foot::distance_to(glm::dvec2 to) const {
  return glm::length(partials[0] * (to.x - uv.x) + partials[1] * (to.y - uv.y));
}

Foot foot_at(const Surface& surface, glm::dvec2 uv) {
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
  const auto partial = [&](const glm::dvec4& slope) { return (glm::dvec3{slope} - offset * slope.w) / sum.w; };
  return {uv, origin + offset, {partial(along_u), partial(along_v)}};
}

Foot nearest_foot(const Surface& surface, const glm::dvec3& target, glm::dvec2 guess, Held held) {
  const auto length_of = [&](Direction direction) {
    return surface.domain(direction).end - surface.domain(direction).start;
  };
  const glm::dvec2 lengths{length_of(Direction::u), length_of(Direction::v)};
  Foot foot = foot_at(surface, guess);
  for (int round = 0; round < 40; ++round) {
    const glm::dvec3 a = held[0] ? glm::dvec3{0} : foot.partials[0] * lengths.x;
    const glm::dvec3 b = held[1] ? glm::dvec3{0} : foot.partials[1] * lengths.y;
    const glm::dvec3 miss = target - foot.point;
    const double damping = 1e-14 * (glm::dot(a, a) + glm::dot(b, b));
    const double aa = glm::dot(a, a) + damping;
    const double bb = glm::dot(b, b) + damping;
    const double ab = glm::dot(a, b);
    const double determinant = aa * bb - ab * ab;
    if (!(determinant > 0)) break;
    glm::dvec2 step =
        glm::dvec2{bb * glm::dot(a, miss) - ab * glm::dot(b, miss), aa * glm::dot(b, miss) - ab * glm::dot(a, miss)} /
        determinant;
    // A long step could land on another sheet of a closed surface.
    step *= lengths / std::max(1.0, 8 * glm::length(step));
    const double round_off = 1e-15 * (glm::length(target) + std::sqrt(aa + bb));
    if (foot.distance_to(foot.uv + step) <= round_off) break;
    const auto is_worse = [&](const Foot& next) {
      return !(glm::distance(next.point, target) <= glm::length(miss) + round_off);
    };
    Foot next = foot_at(surface, foot.uv + step);
    for (int halving = 0; halving < 10 && is_worse(next); ++halving) next = foot_at(surface, foot.uv + (step /= 2));
    if (is_worse(next)) break;
    foot = next;
  }
  return foot;
}

}  // namespace greville::io::cad
