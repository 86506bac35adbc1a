// The camera.
#pragma once

#include <greville/scene.h>

#include <glm/ext/matrix_double4x4.hpp>
#include <glm/ext/vector_double2.hpp>
#include <glm/ext/vector_int2.hpp>
#include <optional>

namespace greville {

inline constexpr int max_image_side = 16384;
/// With `max_coordinate`, this keeps positions on screen and their squares finite.
inline constexpr double max_pixels_per_unit = 1e50;
inline constexpr double default_fov_degrees = 40;

/// What a view has of a host's own camera.
struct HostCamera {
  /// The host's viewport, in its pixels.
  glm::dvec2 viewport{1};
  /// Its middle and its size in the view's image. That is the viewport itself, unless the host looks off its axis, when
  /// the image reaches as far to the other side, or has pixels that are not square.
  glm::dvec2 center{0};
  glm::dvec2 size{1};
  /// The host's z over w is x + y d in an orthographic view, and x + y / d in perspective, at a depth d as
  /// `Polyline::depths` has it.
  glm::dvec2 depth{0};

  bool operator==(const HostCamera&) const = default;
};

/// Screen positions are in framebuffer pixels from the centre of the image, with y up.
/// The functions that make a view throw `std::invalid_argument`, naming the cause, where there is none to make.
struct View {
  glm::ivec2 size{1920, 1080};
  /// The point at the centre of the image.
  glm::dvec3 target{0};
  /// The screen's axes: perpendicular unit vectors.
  glm::dvec3 right{1, 0, 0};
  glm::dvec3 up{0, 1, 0};
  /// The scale at the target's depth.
  double pixels_per_unit = 1;
  /// The vertical field of view, or 0 for an orthographic view.
  double fov_degrees = 0;
  /// The unit axis that `spun` turns about.
  glm::dvec3 pole{0, 0, 1};
  /// Set by `from_matrices`.
  std::optional<HostCamera> host = std::nullopt;

  /// Looks down the z axis at this rectangle, centred and as large as fits.
  [[nodiscard]] static View window(glm::ivec2 size, glm::dvec2 low, glm::dvec2 high);
  [[nodiscard]] static View perspective(glm::ivec2 size, const glm::dvec3& eye, const glm::dvec3& target,
                                        const glm::dvec3& up = {0, 0, 1}, double fov_degrees = default_fov_degrees);
  /// The camera of a host whose matrices take the model to its eye, and on to OpenGL's clip coordinates. They may look
  /// off the axis, and have reversed depth or no far plane. They may not mirror, shear, or cut at a slant.
  [[nodiscard]] static View from_matrices(glm::ivec2 size, const glm::dmat4& view, const glm::dmat4& projection);
  /// Shows the whole box: from above if it is flat, and otherwise in perspective from a corner.
  [[nodiscard]] static View fit(glm::ivec2 size, const Box& box);

  /// Shows the whole box, from the same direction and in the same projection.
  [[nodiscard]] View fitted(const Box& box) const;
  /// Closer to the target by `factor`.
  [[nodiscard]] View zoomed(double factor) const;
  /// Turned about the pole through the target.
  [[nodiscard]] View spun(double degrees) const;

  [[nodiscard]] glm::dvec3 ahead() const;
  /// One over the distance from the eye to the target: 0 for an orthographic view.
  [[nodiscard]] double inverse_distance() const;
  /// Nothing for a point at or behind the eye.
  [[nodiscard]] std::optional<glm::dvec2> project(const glm::dvec3& point) const;
  /// The point at the target's depth that shows at this position.
  [[nodiscard]] glm::dvec3 unproject(glm::dvec2 position) const;

  /// Throws unless every field is as described above.
  void check() const;

  bool operator==(const View&) const = default;
};

}  // namespace greville
