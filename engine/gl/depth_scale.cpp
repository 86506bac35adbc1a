#include "gl/depth_scale.h"

namespace greville::gl {

DepthScale::DepthScale(const View& view, const glm::dmat4& to_screen, const Box& box)
    : size_(view.size), focal_(Projection{view}.focal) {
  constexpr double buffer_steps = 1 << 23;
  constexpr double coarsest_step_px = 0.02;
  const glm::dvec4 row = glm::transpose(to_screen)[2];
  const double middle = glm::dot(row, glm::dvec4{box.center(), 1});
  const double reach = 0.51 * glm::dot(glm::abs(glm::dvec3{row}), box.size()) + 8;
  const bool perspective = focal_ > 0;
  if (perspective && middle <= reach) return;
  const double near = perspective ? -1 / (middle - reach) : middle - reach;
  const double far = perspective ? -1 / (middle + reach) : middle + reach;
  const double step_px = (far - near) / buffer_steps * (perspective ? focal_ * (middle + reach) : 1);
  if (step_px > 0 && step_px < coarsest_step_px) range_ = glm::dvec2{1, -near} / (far - near);
}

glm::dmat4 DepthScale::screen_to_clip() const {
  const glm::dvec4 one{0, 0, 0, 1};
  const glm::dvec4 depth{0, 0, 1, 0};
  const glm::dvec4 w = focal_ > 0 ? depth / focal_ : one;
  // Under a logarithmic buffer z serves only to cut off what is behind the eye.
  const glm::dvec4 z =
      is_logarithmic() ? -near_w * one : (2 * range_.y - 1) * w + 2 * range_.x * (focal_ > 0 ? -one / focal_ : depth);
  return glm::transpose(glm::dmat4{{2 / size_.x, 0, 0, 0}, {0, 2 / size_.y, 0, 0}, z, w});
}

void DepthScale::apply(const Program& program) const {
  program.set("focal", focal_);
  program.set("depth_range", glm::vec2{range_});
}

}  // namespace greville::gl
