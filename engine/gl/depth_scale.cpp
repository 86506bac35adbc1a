#include "gl/depth_scale.h"

#include <fmt/format.h>

namespace greville::gl {

DepthScale::DepthScale(const View& view, std::span<const glm::dvec4> sections)
    : map_(view), focal_(Projection{view}.focal) {
  for (const glm::dvec4& plane : sections) {
    const glm::dvec4 unit = plane / glm::length(glm::dvec3{plane});
    const glm::dvec3 normal = glm::dvec3{unit} * glm::dmat3{view.right, view.up, view.ahead()};
    sections_.emplace_back(normal,
                           glm::dot(unit, glm::dvec4{view.target, 1}) * view.pixels_per_unit - normal.z * focal_);
  }
}

DepthScale::DepthScale(const View& view, Interval depths, std::span<const glm::dvec4> sections)
    : DepthScale(view, sections) {
  constexpr double buffer_steps = 1 << 23;
  constexpr double coarsest_step_px = 0.02;
  const double middle = (depths.start + depths.end) / 2;
  const double reach = 0.51 * (depths.end - depths.start) + 8;
  const bool perspective = focal_ > 0;
  if (perspective && middle <= reach) return;
  const double near = perspective ? -1 / (middle - reach) : middle - reach;
  const double far = perspective ? -1 / (middle + reach) : middle + reach;
  const double step_px = (far - near) / buffer_steps * (perspective ? focal_ * (middle + reach) : 1);
  if (step_px > 0 && step_px < coarsest_step_px) range_ = glm::dvec2{1, -near} / (far - near);
  z_ = 2.0 * range_ - glm::dvec2{0, 1};
}

DepthScale::DepthScale(const View& view, bool from_zero, glm::dvec2 range, std::span<const glm::dvec4> sections)
    : DepthScale(view, sections) {
  const glm::dvec2 depth = view.host.value_or(HostCamera{}).depth;
  z_ = {focal_ > 0 ? -depth.y : depth.y, depth.x};
  range_ = (from_zero ? z_ : (z_ + glm::dvec2{0, 1}) / 2.0) * (range.y - range.x) + glm::dvec2{0, range.x};
}

glm::dmat4 DepthScale::screen_to_clip() const {
  const glm::dvec4 one{0, 0, 0, 1};
  const glm::dvec4 depth{0, 0, 1, 0};
  const glm::dvec4 w = focal_ > 0 ? depth / focal_ : one;
  // Under a logarithmic buffer z serves only to cut off what is behind the eye.
  const glm::dvec4 z = is_logarithmic() ? -near_w * one : z_.y * w + z_.x * (focal_ > 0 ? -one / focal_ : depth);
  return glm::transpose(glm::dmat4{(glm::dvec4{1, 0, 0, 0} - map_.center.x * w) * (2 / map_.size.x),
                                   (glm::dvec4{0, 1, 0, 0} - map_.center.y * w) * (2 / map_.size.y), z, w});
}

void DepthScale::apply(const Program& program) const {
  program.set("focal", focal_);
  program.set("depth_range", glm::vec2{range_});
  program.set("section_count", static_cast<int>(sections_.size()));
  for (std::size_t i = 0; i < sections_.size(); ++i) program.set(fmt::format("sections[{}]", i).c_str(), sections_[i]);
}

}  // namespace greville::gl
