// Changing splines: their degree, their knots and their length, and skinning a surface through them.
// All of it takes rational and unclamped splines, keeps a surface's trimming, and throws `InvalidSpline` where it
// does not apply. A spline's size is the diagonal of the box around its control points.
#pragma once

#include <greville/surface.h>

#include <string>

namespace greville {

/// Raises the degree by `by`, and inserts `knots`, given in any order, in the same pass.
/// No point moves by more than a billionth of the size.
[[nodiscard]] Curve elevate(const Curve& curve, int by, std::span<const double> knots = {});
[[nodiscard]] Surface elevate(const Surface& surface, Direction direction, int by, std::span<const double> knots = {});

template <class Spline>
struct Spans {
  /// One for each span, in order.
  std::vector<Spline> splines;
  /// How many have Bézier knots, because on their own they would need a negative weight or lose their accuracy.
  int clamped = 0;
};

/// Raises each span on its own by Qin's matrix, which repeats no knot: uniform knots stay uniform.
[[nodiscard]] Spans<Curve> elevate_spans(const Curve& curve, int by);
[[nodiscard]] Spans<Surface> elevate_spans(const Surface& surface, Direction direction, int by);

template <class Spline>
struct Reduced {
  Spline spline;
  /// A bound, tight to about 1%, on how far a point has moved from the one with the same parameters. It is
  /// looser where the distance is about as large all over a surface.
  double distance = 0;
};

/// The least number of three digits that is not below the distance: what a user can type to allow it.
[[nodiscard]] double rounded_up(double distance);

/// The lower degree cannot come as near as was asked.
class TooFar : public InvalidSpline {
 public:
  TooFar(const std::string& message, double distance) : InvalidSpline(message), distance_(distance) {}
  /// The least `within` that succeeds.
  [[nodiscard]] double distance() const { return distance_; }

 private:
  double distance_;
};

/// The nearest spline of a degree lower by `by` that has the same ends and distinct knots. Throws `TooFar`.
/// Here and in `simplify`, `within` may be infinite, and round-off is always allowed.
[[nodiscard]] Reduced<Curve> reduce(const Curve& curve, int by, double within);
[[nodiscard]] Reduced<Surface> reduce(const Surface& surface, Direction direction, int by, double within);

template <class Spline>
struct Simplified {
  Spline spline;
  /// As in `Reduced`.
  double distance = 0;
  int removed = 0;
  /// If none was removed: a `within` that is just enough for one. Nothing where no knot could ever go.
  std::optional<double> needed = std::nullopt;
};

/// Removes knots, the least missed first, until no other can go within this distance of the original.
[[nodiscard]] Simplified<Curve> simplify(const Curve& curve, double within);
[[nodiscard]] Simplified<Surface> simplify(const Surface& surface, Direction direction, double within);

struct Target {
  glm::dvec3 position{0};
  /// The first, the second and so on, by the curve's own parameter. Fewer than the degree.
  std::vector<glm::dvec3> derivatives = {};
  /// The curve's weight there. Without one, that of the end which is extended.
  std::optional<double> weight = std::nullopt;
};

enum class CurveEnd : std::uint8_t { start, end };

enum class ExtensionMethod : std::uint8_t {
  /// Follows the curve of least bending through all the targets, with `degree` control points for each.
  /// A last target that is the curve's other end, and has no derivatives, closes it smoothly.
  stable,
  /// Lu et al.: uniform knots, and one control point for each position or derivative. With positions alone it soon
  /// swings out of bounds, and is then refused.
  published,
};

struct Extension {
  Curve curve;
  /// Where it meets each target.
  std::vector<double> parameters;
};

/// Continues the curve through the targets, in order. The old part keeps its shape and its parameters, and every
/// new knot is simple, so `degree - 1` derivatives are continuous.
[[nodiscard]] Extension extend(const Curve& curve, std::span<const Target> targets, CurveEnd from = CurveEnd::end,
                               ExtensionMethod method = ExtensionMethod::stable);

struct SkinOptions {
  /// Across the sections. Without one, 3, or as much as fewer than four sections call for.
  std::optional<int> degree = std::nullopt;
  /// Whether it returns smoothly to the first section. It also does where that is given again as the last.
  bool closed = false;
  /// Whether to turn each section, and move the start of a closed one, to twist least against the one before.
  bool align = false;
};

struct Skin {
  /// Over the unit square, with u along the sections.
  Surface surface;
  /// The v of each section.
  std::vector<double> parameters;
};

/// A surface that contains the sections, whatever their degrees, knots and domains.
[[nodiscard]] Skin skin(std::span<const Curve> sections, const SkinOptions& options = {});

}  // namespace greville
