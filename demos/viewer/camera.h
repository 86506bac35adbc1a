// The viewer's camera, and the moves that the pointer and the keys make with it.
#pragma once

#include <greville/view.h>

#include <string>

namespace greville::app {

/// Positions and steps are in the view's pixels, with y up.
class Camera {
 public:
  /// `box` holds the scene, and sets how far the camera may zoom.
  Camera(const View& view, const Box& box) : view_(view), box_(box), fitted_scale_(view.fitted(box).pixels_per_unit) {}

  [[nodiscard]] const View& view() const { return view_; }
  /// Whether a plain drag should pan: the scene lies in a plane, and is seen squarely.
  [[nodiscard]] bool is_flat() const;
  /// The scale, over that at which the scene was last fitted.
  [[nodiscard]] double magnification() const { return view_.pixels_per_unit / fitted_scale_; }
  /// Such as "top, orthographic".
  [[nodiscard]] std::string description() const;

  /// With `may_fit`, a view that fitted the scene fits it again. Any other keeps its scale.
  void resize(glm::ivec2 size, bool may_fit);
  void take(const View& view) { view_ = view; }
  void fit();
  void look_at(const Box& part) { view_ = view_.fitted(part); }
  void pan(glm::dvec2 step);
  void orbit(glm::dvec2 step);
  void spin(double degrees) { view_ = view_.spun(degrees); }
  /// What is under `position` stays there.
  void zoom(double factor, glm::dvec2 position);
  void center_on(const glm::dvec3& point);
  /// The picture stays, and zooms and turns are then about that depth.
  void aim_at_depth_of(const glm::dvec3& point);
  void look_along(const glm::dvec3& ahead, const glm::dvec3& up);
  void switch_projection();

 private:
  View view_;
  Box box_;
  double fitted_scale_;
};

}  // namespace greville::app
