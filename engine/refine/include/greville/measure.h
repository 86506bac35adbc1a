// Errors as measured, not as bounded: for the methods that have no bound, and for comparing those that have.
#pragma once

#include <greville/refiner.h>

#include <vector>

namespace greville {

/// Between a curve f and its control polygon Γ at the same parameter, in model units (Dahl 2019, §2.2.2).
struct PolygonErrors {
  /// The root of the mean of |f - Γ|².
  double l2 = 0;
  /// The largest |f - Γ|, over 16 steps of each edge.
  double l_infinity = 0;
  /// The largest |f - Γ| at a control point.
  double control_polygon = 0;
};

/// An unclamped curve is clamped first.
[[nodiscard]] PolygonErrors polygon_errors(const Curve& curve);

/// In pixels, inside the image: between a frame's polylines and their curves, both ways, and from its meshes to their
/// surfaces.
struct Distances {
  double worst_px = 0;
  /// For each vertex of the polylines, in order, of the segment that starts there.
  std::vector<float> segments_px;
  /// For each triangle of the meshes, in order: the largest at its corners, its centre and the middles of its sides.
  std::vector<float> triangles_px = {};
};

/// Measures polylines against a far finer refinement of the same curves, which it keeps while the view stays, and
/// meshes against the surfaces themselves.
class Gauge {
 public:
  explicit Gauge(Scene scene);

  /// The result is good to about `accuracy_px`, or to `least_tolerance_px` if that is more. Where a double has too few
  /// digits for that, `worst_px` also has what the finer refinement falls short by, which may be infinite.
  [[nodiscard]] Distances measure(const Frame& frame, const View& view, double accuracy_px);

 private:
  std::vector<SceneSurface> surfaces_;
  Refiner reference_;
};

}  // namespace greville
