#include <fmt/format.h>
#include <greville/view.h>

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>
#include <glm/matrix.hpp>
#include <glm/trigonometric.hpp>
#include <stdexcept>

#include "refine/common/projection.h"

namespace greville {
namespace {

/// The share of the image that a fitted box fills.
constexpr double fill = 0.92;
/// A box this much thinner than it is wide is shown from above.
constexpr double flatness = 0.02;

void require(bool holds, const char* cause) {
  if (!holds) throw std::invalid_argument(cause);
}

bool in_range(const glm::dvec3& point) {
  return std::abs(point.x) + std::abs(point.y) + std::abs(point.z) <= 1e3 * max_coordinate;
}

bool is_unit(const glm::dvec3& axis) {
  return std::abs(glm::dot(axis, axis) - 1) < 1e-6;
}

double focal_length_px(glm::ivec2 size, double fov_degrees) {
  return size.y / 2.0 / std::tan(glm::radians(fov_degrees) / 2);
}

glm::dvec3 rotated(const glm::dvec3& vector, const glm::dvec3& axis, double radians) {
  const glm::dvec3 along = axis * glm::dot(axis, vector);
  return along + (vector - along) * std::cos(radians) + glm::cross(axis, vector) * std::sin(radians);
}

}  // namespace

View View::window(glm::ivec2 size, glm::dvec2 low, glm::dvec2 high) {
  require(low.x < high.x && low.y < high.y, "the window needs X0 < X1 and Y0 < Y1");
  const glm::dvec2 scales = glm::dvec2{size} / (high - low);
  const View view{.size = size, .target = {(low + high) / 2.0, 0}, .pixels_per_unit = std::min(scales.x, scales.y)};
  view.check();
  return view;
}

View View::perspective(glm::ivec2 size, const glm::dvec3& eye, const glm::dvec3& target, const glm::dvec3& up,
                       double fov_degrees) {
  require(in_range(eye) && in_range(target) && in_range(up), "the eye, the target and up must be finite");
  require(fov_degrees > 0 && fov_degrees < 180, "the field of view must be above 0 and below 180 degrees");
  const double distance = glm::length(target - eye);
  require(distance > 0, "the eye and the target are the same point");
  const glm::dvec3 ahead = (target - eye) / distance;
  const glm::dvec3 side = glm::cross(ahead, up);
  require(glm::length(side) > 1e-12 * glm::length(up), "up is zero or lies along the line of sight; give another");
  const glm::dvec3 right = glm::normalize(side);
  const View view{.size = size,
                  .target = target,
                  .right = right,
                  .up = glm::normalize(glm::cross(right, ahead)),
                  .pixels_per_unit = focal_length_px(size, fov_degrees) / distance,
                  .fov_degrees = fov_degrees,
                  .pole = glm::normalize(up)};
  view.check();
  return view;
}

View View::from_matrices(glm::ivec2 size, const glm::dmat4& view, const glm::dmat4& projection) {
  // Matrices in floats are this far from exact.
  constexpr double slack = 1e-4;
  const glm::dmat4 rows = glm::transpose(projection * view);
  const glm::dvec2 half = glm::dvec2{size} / 2.0;
  const bool is_perspective = glm::dvec3{rows[3]} != glm::dvec3{0};
  // With w scaled to a distance, x w and y w in pixels.
  const double unit = is_perspective ? glm::length(glm::dvec3{rows[3]}) : rows[3].w;
  const glm::dvec4 w = rows[3] / unit;
  const glm::dvec4 z = rows[2] / unit;
  glm::dvec4 x = rows[0] * (half.x / unit);
  glm::dvec4 y = rows[1] * (half.y / unit);
  const glm::dvec2 axis{glm::dot(glm::dvec3{x}, glm::dvec3{w}), glm::dot(glm::dvec3{y}, glm::dvec3{w})};
  x -= axis.x * w;
  y -= axis.y * w;
  const glm::dvec2 scales{glm::length(glm::dvec3{x}), glm::length(glm::dvec3{y})};
  require(scales.x > 0 && scales.y > 0 && std::isfinite(scales.x + scales.y + x.w + y.w + z.w),
          "the matrices must be finite, and show an area");
  View own;
  own.right = glm::dvec3{x} / scales.x;
  own.up = glm::dvec3{y} / scales.y;
  require(std::abs(glm::dot(own.right, own.up)) < slack, "the matrices may not shear the image");
  own.pole = own.up = glm::normalize(own.up - own.right * glm::dot(own.right, own.up));
  const glm::dvec3 ahead = own.ahead();
  require(!is_perspective || glm::dot(ahead, glm::dvec3{w}) > 0, "the matrices may not mirror the image");
  const double z_slope = glm::dot(glm::dvec3{z}, ahead);
  require(glm::length(glm::dvec3{z} - z_slope * ahead) <= slack * glm::length(glm::dvec3{z}),
          "the near plane must face the eye");

  const double scale = std::max(scales.x, scales.y);
  const glm::dvec2 stretch = std::min(scales.x, scales.y) > (1 - 1e-6) * scale ? glm::dvec2{1} : scale / scales;
  HostCamera& host = own.host.emplace(HostCamera{size, -axis * stretch, glm::dvec2{size} * stretch});
  own.size = glm::min(glm::ceil(host.size + 2.0 * glm::abs(host.center) - 0.01), max_image_side + 1.0);
  const glm::dvec3 eye =
      -(own.right * (x.w / scales.x) + own.up * (y.w / scales.y) + (is_perspective ? ahead * w.w : glm::dvec3{0}));
  if (is_perspective) {
    // Any target will do. The model's origin is likely to be about as far away as what is looked at.
    const double distance = eye != glm::dvec3{0} ? glm::length(eye) : 1;
    own.target = eye + ahead * distance;
    own.pixels_per_unit = scale / distance;
    own.fov_degrees = glm::degrees(2 * std::atan(own.size.y / 2.0 / scale));
    host.depth = {z_slope, glm::dot(z, glm::dvec4{eye, 1}) * own.pixels_per_unit};
  } else {
    own.target = eye;
    own.pixels_per_unit = scale;
    host.depth = {glm::dot(z, glm::dvec4{eye, 1}), z_slope / scale};
  }
  own.check();
  return own;
}

View View::fit(glm::ivec2 size, const Box& box) {
  const bool flat = box.empty() || box.size().z <= flatness * std::max(box.size().x, box.size().y);
  return (flat ? View{.size = size} : perspective(size, {1, -1.8, 1.2}, {0, 0, 0})).fitted(box);
}

View View::fitted(const Box& box) const {
  if (box.empty()) return *this;
  View view = *this;
  view.target = box.center();
  const glm::dvec2 half = glm::dvec2{size} * (fill / 2);
  const double inverse_focal = fov_degrees > 0 ? 1 / focal_length_px(size, fov_degrees) : 0;
  double units_per_pixel = 0;
  for (unsigned corner = 0; corner < 8; ++corner) {
    const glm::dvec3 side{corner & 1U, (corner >> 1U) & 1U, corner >> 2U};
    const glm::dvec3 offset = (side - 0.5) * box.size();
    const double across = std::max(std::abs(glm::dot(offset, right)) / half.x, std::abs(glm::dot(offset, up)) / half.y);
    units_per_pixel = std::max(units_per_pixel, across - glm::dot(offset, ahead()) * inverse_focal / fill);
  }
  view.pixels_per_unit = units_per_pixel > 0 ? std::min(1 / units_per_pixel, max_pixels_per_unit) : 1;
  view.check();
  return view;
}

View View::zoomed(double factor) const {
  View view = *this;
  view.pixels_per_unit *= factor;
  view.check();
  return view;
}

View View::spun(double degrees) const {
  View view = *this;
  view.right = rotated(right, pole, glm::radians(degrees));
  view.up = rotated(up, pole, glm::radians(degrees));
  view.check();
  return view;
}

glm::dvec3 View::ahead() const {
  return glm::cross(up, right);
}

double View::inverse_distance() const {
  return fov_degrees > 0 ? pixels_per_unit / focal_length_px(size, fov_degrees) : 0;
}

std::optional<glm::dvec2> View::project(const glm::dvec3& point) const {
  const glm::dvec3 clip = Projection{*this}.clip(point);
  if (clip.z < near_w) return std::nullopt;
  return glm::dvec2{clip} / clip.z;
}

glm::dvec3 View::unproject(glm::dvec2 position) const {
  return target + (right * position.x + up * position.y) / pixels_per_unit;
}

void View::check() const {
  if (std::min(size.x, size.y) < 1 || std::max(size.x, size.y) > max_image_side) {
    throw std::invalid_argument(
        fmt::format("the size is {}x{}, and each side must be from 1 to {}", size.x, size.y, max_image_side));
  }
  if (!(pixels_per_unit > 0 && pixels_per_unit <= max_pixels_per_unit)) {
    throw std::invalid_argument(fmt::format("the scale is {} pixels a unit, and must be above 0 and at most {}",
                                            pixels_per_unit, max_pixels_per_unit));
  }
  require(in_range(target), "the target must be finite");
  require(fov_degrees >= 0 && fov_degrees < 180, "the field of view must be below 180 degrees");
  require(is_unit(right) && is_unit(up) && is_unit(pole) && std::abs(glm::dot(right, up)) < 1e-6,
          "the view's axes must be perpendicular unit vectors");
}

}  // namespace greville
