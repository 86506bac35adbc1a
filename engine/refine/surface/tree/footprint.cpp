#include "refine/surface/tree/footprint.h"

#include <algorithm>
#include <glm/matrix.hpp>

namespace greville::surface {

Anchor::Anchor(const View& view)
    : origin(view.fov_degrees > 0 ? view.target - view.ahead() / view.inverse_distance() : view.target),
      axes(view.right, view.up, -view.ahead()),
      pixels_per_unit(view.pixels_per_unit) {}

glm::dmat4 Anchor::to_model() const {
  glm::dmat4 matrix{axes / pixels_per_unit};
  matrix[3] = {origin, 1};
  return matrix;
}

ViewScale::ViewScale(const View& view, const Settings& settings)
    : frustum_(view, settings.margin_px),
      anchor_(view),
      focus_(settings.focus),
      half_diagonal_(glm::length(glm::dvec2{view.size}) / 2),
      narrowing_(view.inverse_distance() / view.pixels_per_unit) {}

Footprint ViewScale::look(const Box& box, const Patch* patch) const {
  Footprint footprint;
  if (frustum_.hides(box)) return footprint;
  const Projection& projection = frustum_.projection();
  const glm::dvec2 guard = frustum_.guard();
  const auto overflows = [&](const Box& clip) {
    const glm::dvec2 reach = glm::max(-clip.low, clip.high);
    return reach.x > guard.x * clip.low.z || reach.y > guard.y * clip.low.z;
  };
  const glm::dvec3 center = projection.clip(box.center());
  const glm::dvec3 reach = projection.reach(box.size() / 2.0);
  Box clip{center - reach, center + reach};
  if (patch != nullptr) {
    const glm::dvec3 offset = patch->origin - projection.target;
    const auto clip_of = [&](const glm::dvec3& position) {
      return projection.clip_offset(offset + position * patch->unit);
    };
    if (overflows(clip) || clip.high.z > 1.05 * clip.low.z) {
      clip = {};
      unsigned beyond = ~0U;
      for (const glm::dvec4& point : patch->points) {
        const glm::dvec3 own = clip_of(patch->rational ? glm::dvec3{point} / point.w : glm::dvec3{point});
        clip.include(own);
        beyond &= frustum_.sides_beyond(own);
      }
      if (beyond != 0) return footprint;
    }
    // Along the net's sides, by their middles too, as a closed patch ends where it starts.
    glm::dvec2 lengths{0};
    for (int side = 0; side < side_count; ++side) {
      const int axis = 1 - side / 2;
      const int across = side % 2 * (patch->axes[1 - axis].size() - 1);
      const int last = patch->axes[axis].size() - 1;
      const glm::dvec3 middle = clip_of(patch->position(axis, last / 2, across));
      for (const int along : {0, last}) {
        const glm::dvec3 step = glm::abs(clip_of(patch->position(axis, along, across)) - middle);
        lengths[axis] += step.x + step.y + step.z * guard.x;
      }
    }
    footprint.longer_axis = lengths.x >= lengths.y ? 0 : 1;
  }
  const double nearest = std::max(clip.low.z, near_w);
  footprint.hidden = false;
  footprint.overflows = overflows(clip);
  footprint.pixel = nearest / anchor_.pixels_per_unit;
  footprint.depth_ratio = clip.high.z / nearest;
  const glm::dvec2 low = glm::min(glm::dvec2{clip.low} / nearest, glm::dvec2{clip.low} / clip.high.z);
  const glm::dvec2 high = glm::max(glm::dvec2{clip.high} / nearest, glm::dvec2{clip.high} / clip.high.z);
  footprint.focus_distance = glm::length(glm::max(glm::max(low - focus_, focus_ - high), 0.0)) / half_diagonal_;
  footprint.rounding_px = rounding_px(anchor_, box, footprint.pixel);
  footprint.round_off = 0x1p-51 * glm::length(glm::max(-box.low, box.high));
  return footprint;
}

double ViewScale::rounding_px(const Anchor& anchor, const Box& box, double pixel) const {
  // A step along the line of footprint shows only away from the middle of a perspective view.
  const double slant = glm::length(frustum_.guard()) * narrowing_;
  double rounding = 0;
  for (int k = 0; k < 3; ++k) {
    const glm::dvec3& axis = anchor.axes[k];
    const double most =
        std::abs(glm::dot(axis, box.center() - anchor.origin)) + glm::dot(glm::abs(axis), box.size() / 2.0);
    const double along = std::abs(glm::dot(axis, anchor_.axes[2]));
    rounding += most * (glm::length(glm::cross(axis, anchor_.axes[2])) + along * slant);
  }
  return unit_round_off * rounding / pixel;
}

double ViewScale::in_pixels(double distance, const Footprint& footprint) const {
  return distance / std::max(footprint.pixel - distance * narrowing_, footprint.pixel / 2);
}

double ViewScale::in_the_model(double pixels, const Footprint& footprint) const {
  return footprint.pixel * std::max(pixels / (1 + pixels * narrowing_), pixels / 2);
}

}  // namespace greville::surface
