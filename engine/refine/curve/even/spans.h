// A group's spans as the even kernel keeps them: polynomials in floats, in the model, with bounds that do not depend on
// the view. docs/even-steps.md has the method and its proof.
#pragma once

#include <greville/refiner.h>

#include "refine/common/padding.h"
#include "refine/curve/members.h"

namespace greville::even {

/// Above this, doubles cannot take a span to the power basis.
inline constexpr int most_degree = 48;

/// Spans of one curve that follow each other without a break.
struct SpanRun {
  std::uint32_t curve;
  /// The column after its last.
  std::uint32_t end;
};

/// One column for each span that has length. Positions are from `origin`, in `unit`s.
struct Spans {
  enum Row : std::uint8_t {
    /// With steps h of a parameter from 0 to 1, the polygon is within bend h² + wobble h⁴ of the span.
    bend,
    wobble,
    /// Rows for x, y and z: the middle of a box around its Bézier points, and half the sides.
    center,
    extent = center + 3,
    /// From here on, each power of a parameter from -1 to 1 has a row for each channel: x, y, z if the group is not
    /// flat, and if it is rational the weight, by which the others are multiplied.
    coefficients = extent + 3,
  };

  /// Lists the members' spans. Their points may move afterwards.
  void list(const Scene& scene, const Members& members);

  [[nodiscard]] int count() const { return static_cast<int>(knots.size()); }
  [[nodiscard]] int channels() const { return dimension + (rational ? 1 : 0); }
  [[nodiscard]] const float* row(int index) const { return rows.data() + index * stride; }
  [[nodiscard]] float* row(int index) { return rows.data() + index * stride; }

  // From `list`.
  bool is_listed = false;
  /// The highest. A span of a lower degree has zeros.
  int degree = 0;
  bool rational = false;
  std::vector<SpanRun> runs;
  /// For each run.
  std::vector<std::optional<Color>> colors;
  // For each column: the index of its first knot, its curve times 2 plus 1 if it ends a run, and its own degree.
  std::vector<std::uint32_t> knots;
  std::vector<std::int32_t> owners;
  std::vector<std::int32_t> degrees;

  // From `fill`.
  /// What the bounds are for. Nothing while the rows are out of date.
  std::optional<Polygon> polygon;
  /// A number that no other filling has.
  std::uint64_t revision = 0;
  int dimension = 2;
  Box box;
  glm::dvec3 origin{0};
  double unit = 1;
  /// An estimate of how far floats may move a vertex.
  double rounding = 0;
  std::size_t stride = 0;
  std::vector<float> rows;
};

/// One thread's. It keeps its memory.
struct Staging {
  /// Of curves of one degree, end to end. Point i has the knots from slot i on. Idle slots are not numbers.
  std::array<std::vector<double>, 4> channels;
  std::vector<double> knots;
  /// For each degree: the matrix from Bézier points to powers.
  std::array<std::vector<double>, most_degree + 1> to_powers;
};

/// The least that `Spans::rounding` can be, in the model, for control points in this box.
[[nodiscard]] double least_rounding(const Box& box);

/// Fills the rows of spans that are listed, and of at most `most_degree`. `box` is around their control points.
void fill(const Scene& scene, const Members& members, const Box& box, Polygon polygon, Staging& staging, Spans& spans);

}  // namespace greville::even
