#include "viewer/camera.h"

#include <algorithm>
#include <cmath>
#include <glm/geometric.hpp>

namespace greville::app {
namespace {

constexpr double degrees_per_height = 220;
constexpr double least_magnification = 1e-3;
/// Beyond this, doubles no longer place a curve to a small part of a pixel.
constexpr double most_magnification = 1e10;

}  // namespace

bool Camera::is_flat() const {
  return view_.fov_degrees == 0 && std::abs(view_.ahead().z) > 1 - 1e-9 && View::fit(view_.size, box_).fov_degrees == 0;
}

std::string Camera::description() const {
  const auto along = [&](const glm::dvec3& axis) { return glm::dot(view_.ahead(), axis) > 1 - 1e-9; };
  const std::string side = along({0, 0, -1})   ? "top, "
                           : along({0, 1, 0})  ? "front, "
                           : along({-1, 0, 0}) ? "right, "
                                               : "";
  return side + (view_.fov_degrees > 0 ? "perspective" : "orthographic");
}

void Camera::fit() {
  view_ = view_.fitted(box_);
  fitted_scale_ = view_.pixels_per_unit;
}

void Camera::resize(glm::ivec2 size, bool may_fit) {
  const bool refits = may_fit && size != view_.size && view_ == view_.fitted(box_);
  view_.size = size;
  if (refits) fit();
}

void Camera::pan(glm::dvec2 step) {
  view_.target = view_.unproject(-step);
}

void Camera::orbit(glm::dvec2 step) {
  const glm::dvec2 degrees = step * (degrees_per_height / view_.size.y);
  View tilted = view_.spun(-degrees.x);
  tilted.pole = tilted.right;
  tilted = tilted.spun(degrees.y);
  // Many small turns would otherwise bend the axes.
  view_.right = glm::normalize(tilted.right);
  view_.up = glm::normalize(tilted.up - view_.right * glm::dot(tilted.up, view_.right));
}

void Camera::zoom(double factor, glm::dvec2 position) {
  const double now = magnification();
  factor = std::clamp(factor, std::min(1.0, least_magnification / now), std::max(1.0, most_magnification / now));
  factor = std::min(factor, max_pixels_per_unit / 2 / view_.pixels_per_unit);
  view_.target = view_.unproject(position * (1 - 1 / factor));
  view_ = view_.zoomed(factor);
}

void Camera::center_on(const glm::dvec3& point) {
  // In perspective the eye keeps its depth, so that the picture slides and does not jump in size.
  const double w = 1 + glm::dot(point - view_.target, view_.ahead()) * view_.inverse_distance();
  if (w <= 0) return;
  view_ = view_.zoomed(1 / w);
  view_.target = point;
}

void Camera::aim_at_depth_of(const glm::dvec3& point) {
  center_on(view_.target + view_.ahead() * glm::dot(point - view_.target, view_.ahead()));
}

void Camera::look_along(const glm::dvec3& ahead, const glm::dvec3& up) {
  view_.right = glm::cross(ahead, up);
  view_.up = up;
  view_.pole = {0, 0, 1};
}

void Camera::switch_projection() {
  view_.fov_degrees = view_.fov_degrees > 0 ? 0 : default_fov_degrees;
}

}  // namespace greville::app
