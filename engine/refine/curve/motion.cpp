#include "refine/curve/motion.h"

#include <glm/ext/matrix_double2x2.hpp>
#include <glm/ext/matrix_double3x3.hpp>
#include <glm/matrix.hpp>

#include "refine/common/rounding.h"

namespace greville {
namespace {

glm::dmat3 axes_as_rows(const View& view) {
  return glm::transpose(glm::dmat3{view.right, view.up, view.ahead()});
}

/// The bounds, on the first screen, of what the second sees.
Box seen_before(const Motion& motion, const Frustum& to) {
  const glm::dmat2 back = glm::inverse(glm::dmat2{motion.matrix});
  const glm::dvec2 center = back * -glm::dvec2{motion.matrix[3]};
  const glm::dvec2 reach = glm::abs(back[0]) * to.seen().x + glm::abs(back[1]) * to.seen().y;
  return {{center - reach, 0}, {center + reach, 0}};
}

bool is_seen(const Box& screen_box, const Frustum& frustum) {
  const glm::dvec2 farthest{glm::max(-screen_box.low, screen_box.high)};
  return farthest.x <= frustum.seen().x && farthest.y <= frustum.seen().y;
}

}  // namespace

std::optional<Motion> Motion::between(const View& from, const View& to) {
  if (from == to) return Motion{};
  if (from.fov_degrees != 0 || to.fov_degrees != 0) return std::nullopt;
  const glm::dmat3 rows = axes_as_rows(to);
  const glm::dmat3 turn = rows * glm::inverse(axes_as_rows(from));
  const double tilt = glm::length(glm::dvec2{turn[2]});
  if (tilt > 1e-12) return std::nullopt;
  const double scale = to.pixels_per_unit / from.pixels_per_unit;
  glm::dmat4 matrix{turn * scale};
  matrix[2].x = matrix[2].y = 0;
  matrix[3] = {rows * (from.target - to.target) * to.pixels_per_unit, 1};
  return Motion{matrix, scale, tilt * scale, false};
}

bool Motion::stays_inside(const Frustum& from, const Frustum& to) const {
  return still || is_seen(seen_before(*this, to), from);
}

bool Motion::stays_inside(const Frustum& from, const Frustum& to, const Box& box) const {
  if (still) return true;
  const Box seen = seen_before(*this, to);
  const glm::dvec3 center = from.projection().clip(box.center());
  const glm::dvec3 reach = from.projection().reach(half_sides(box));
  return is_seen({glm::max(seen.low, center - reach), glm::min(seen.high, center + reach)}, from);
}

double Motion::error_px(const View& view, const Frustum& from, const Box& box) const {
  if (still) return 0;
  const glm::dvec3 reach = glm::abs(box.center() - view.target) + half_sides(box);
  const double depth_px = glm::dot(glm::abs(view.ahead()), reach) * view.pixels_per_unit;
  // The matrix as floats, two products and two sums.
  const double farthest_px = 2 * scale * glm::length(from.guard()) + glm::length(glm::dvec2{matrix[3]});
  return tilt * depth_px + 3 * unit_round_off * farthest_px;
}

}  // namespace greville
