// Scene + view + settings → vertices. Needs no OpenGL.
#pragma once

#include <greville/scene.h>
#include <greville/view.h>

#include <cstddef>
#include <cstdint>
#include <glm/ext/vector_float2.hpp>
#include <memory>
#include <optional>
#include <span>
#include <vector>

namespace greville {

struct Settings {
  /// How far apart the visible curve and its polyline may be on screen. At least `least_tolerance_px`.
  double tolerance_px = 0.25;
  /// How far outside the image a curve still counts as visible: at least half the width of its line.
  double margin_px = 4;
  /// 0 takes all cores. The output does not depend on it.
  int threads = 0;
  /// Whether a frame may keep what earlier ones refined.
  bool reuse = true;
  /// Whether to fill `Frame::details`, which costs many times the refinement itself.
  bool details = false;

  bool operator==(const Settings&) const = default;
};

/// The finest tolerance that single-precision vertices can hold in an image of this size: 0.001 px up to 2048 pixels
/// a side, and more in proportion beyond.
[[nodiscard]] double least_tolerance_px(glm::ivec2 size);

/// A connected, visible part of one curve.
struct Polyline {
  /// The index in the scene.
  std::uint32_t curve = 0;
  std::optional<Color> color;
  /// Two or more, in pixels from the centre of the image with y up.
  std::span<const glm::vec2> vertices;
};

/// A polyline in the model's own terms, in double precision.
struct Detail {
  /// One for each vertex.
  std::vector<glm::dvec3> points;
  /// The clamped knot vector on which `points` are the curve's control points.
  std::vector<double> knots;
};

/// Valid until its refiner's next frame.
struct Frame {
  /// Those of one curve follow each other, in order.
  std::vector<Polyline> polylines;
  /// One for each polyline, if the settings ask for them.
  std::vector<Detail> details;
  std::size_t vertex_count = 0;
  /// A proved bound on this frame's error. It is within the tolerance unless the zoom has run out of the digits of a
  /// double.
  std::optional<double> error_px;
  double refine_ms = 0;
  /// Whether nothing had changed, so that this is the previous frame again.
  bool reused = false;
};

/// Refines one scene, frame after frame. Use it from one thread at a time.
class Refiner {
 public:
  explicit Refiner(Scene scene);
  Refiner(Refiner&& other) noexcept;
  Refiner& operator=(Refiner&& other) noexcept;
  ~Refiner();

  /// Throws `std::invalid_argument` for a view or settings that cannot be used.
  const Frame& refine(const View& view, const Settings& settings = {});

  [[nodiscard]] const Scene& scene() const;

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// The scene with the frame's knots inserted: the same shapes, whose control points are the vertices drawn.
/// What is off screen stays unrefined. Throws `std::invalid_argument` if the frame has no details.
[[nodiscard]] Scene refined_scene(const Scene& scene, const Frame& frame);

}  // namespace greville
