// Segments: the view-independent form in which the stepping kernel keeps curves. A segment is a span, or a part of one,
// in Bézier form. Its control points are floats, relative to its first point in double precision.
#pragma once

#include <array>
#include <cstdint>
#include <glm/ext/vector_double4.hpp>
#include <span>
#include <vector>

#include "refine/common/padding.h"
#include "refine/curve/members.h"
#include "spline/piece.h"

namespace greville::stepping {

/// How a segment meets the one before it.
enum class Join : std::uint8_t { none, corner, smooth };

struct Segment {
  Interval range;
  std::uint32_t curve = 0;
  Join join = Join::none;
};

/// Segments of one degree, all polynomial or all rational.
struct Segments {
  enum Row : std::uint8_t {
    /// Its place in `list`.
    number,
    /// 1 for a smooth start, plus 2 for a smooth end.
    smooth_ends,
    /// The edges that it needs, roughly, at a tolerance of one `unit`.
    need,
    /// How far the kernel's arithmetic may move it, in units.
    rounding,
    /// From here on, each control point has rows for x, y and z in units, times its weight, and the weight if any.
    /// The first point is the origin, and has only the weight.
    points,
  };

  /// At least 3.
  int degree = 0;
  bool rational = false;
  /// In the order of their curves.
  std::vector<Segment> list;

  // One column for each segment. The neediest come first, so that the lanes of a vector finish together.
  double unit = 1;
  std::vector<double> origins;
  std::vector<float> rows;

  [[nodiscard]] int count() const { return static_cast<int>(list.size()); }
  [[nodiscard]] std::size_t stride() const { return list.size() + max_lanes<float>; }
  [[nodiscard]] const double* origin(int axis) const { return origins.data() + axis * stride(); }
  [[nodiscard]] const float* row(int index) const { return rows.data() + index * stride(); }
  /// The row of a control point's x.
  [[nodiscard]] int point_row(int point) const { return points + (rational ? 4 : 3) * point - 3; }
};

/// Makes sets of segments, and keeps its memory between them.
class SegmentMaker {
 public:
  /// Of the members with these indices, which have one degree above 1 and are all polynomial or all rational.
  /// Knots of a multiplicity above `most_smooth` are corners.
  void make(const Scene& scene, const Members& members, std::span<const std::uint32_t> curves, int most_smooth,
            Segments& segments);
  /// Of one piece that has a single span.
  void make(const Piece& piece, const Segment& segment, Segments& segments);

 private:
  struct Unsorted {
    glm::dvec3 origin;
    double need;
    double rounding;
  };

  void start(int degree, bool rational, Segments& segments);
  template <int FixedDegree>
  void add_spans(const Curve& curve, std::uint32_t index, SpanRange spans, int most_smooth, Segments& segments);
  /// Adds the last `degree + 1` of `points_`, which are relative to `origin`, in as many parts as suit the kernel.
  void add_in_parts(const Segment& segment, const glm::dvec3& origin, double round_off, int depth, Segments& segments);
  template <int FixedDegree>
  void add_unsorted(const glm::dvec3& origin, double round_off, std::span<glm::dvec4> points);
  void finish(Segments& segments);

  std::vector<Unsorted> unsorted_;
  /// Homogeneous, `degree + 1` for each segment.
  std::vector<glm::dvec4> points_;
  std::vector<int> columns_;
};

}  // namespace greville::stepping
