// The arrays that the kernel works on: strands of one degree, laid end to end, few enough to stay in cache.
//
// Each array has a slot for each knot of a strand, and point i has the knots in slots i to i + degree - 1. That leaves
// degree - 1 idle point slots between strands. Knots fall from 1 to 0 there, which is how a pass over the whole batch
// tells them from real points.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "refine/curve/insertion/placement.h"

namespace greville::fast {

/// An array that only grows, and has a vector's worth of room past its size.
template <class T>
class Lanes {
 public:
  void fit(std::size_t size) {
    if (values_.size() < size + max_lanes) values_.resize(2 * size + max_lanes);
  }
  [[nodiscard]] T* data() { return values_.data(); }
  [[nodiscard]] const T* data() const { return values_.data(); }
  T& operator[](std::size_t i) { return values_[i]; }
  const T& operator[](std::size_t i) const { return values_[i]; }

 private:
  std::vector<T> values_;
};

/// Homogeneous coordinates (x·w, y·w, w). A polynomial batch leaves out the last.
struct PointLanes {
  std::array<Lanes<float>, 3> channels;

  void fit(std::size_t size) {
    for (Lanes<float>& channel : channels) channel.fit(size);
  }
  [[nodiscard]] std::array<float*, 3> data() { return {channels[0].data(), channels[1].data(), channels[2].data()}; }
};

struct BatchStrand {
  // NOLINTNEXTLINE(modernize-use-equals-default): a vector would then zero it, which takes as long as filling it.
  BatchStrand() {}

  const StrandStore* store;
  const Strand* strand;
  Placement placement;
  /// Its slot in the coarse arrays, and its first span.
  int coarse_first;
  int first_span;
  /// Its latest refinement in the fine arrays.
  int first;
  int vertex_count;
};

/// Vertices to compute and edges to check, all in one strand.
struct Stretch {
  int first;
  int end;
  /// The span that holds the first knot of the first vertex.
  int span;
  /// The vertices just before `first` are as in the strand's previous refinement, starting at this slot.
  int kept_from;
  int kept_count;
};

struct Batch {
  int degree = 0;
  bool rational = false;
  std::vector<BatchStrand> strands;

  // The strands as given, on screen.
  int coarse_size = 0;
  Lanes<float> coarse_knots;
  PointLanes coarse_points;
  /// Row r - 1 holds one over the distance from each knot to the r-th after it.
  Lanes<float> inverse_widths;

  // Their spans that have length.
  int span_count = 0;
  /// The slot of a span's first control point.
  Lanes<std::int32_t> span_slots;
  /// Where the next span starts: infinity for a strand's last.
  Lanes<float> span_limits;
  /// Their Bézier points, times the binomial coefficients. Row i holds each span's point i.
  PointLanes beziers;
  /// Row c holds how many intervals each span needs up to the end of its cell c.
  Lanes<float> needs;
  Lanes<float> inverse_cell_needs;

  // The refined strands. Mending appends new refinements, and leaves the old ones behind.
  int size = 0;
  Lanes<float> knots;
  PointLanes vertices;
  /// The control points of the second derivative.
  PointLanes bends;
  /// For each vertex, a parameter near its foot on the curve, and the point (x, y, w) there.
  Lanes<float> feet;
  PointLanes samples;

  std::vector<Stretch> stretches;
  int failure_count = 0;
  /// The edges that failed the last check, ascending, with their squared bounds.
  Lanes<std::int32_t> failed_edges;
  Lanes<float> failed_squares;

  /// The distance between the rows of an array over spans.
  [[nodiscard]] int span_stride() const { return span_count + max_lanes; }

  /// Makes room for `slots` refined slots, and for the window that a check reads beyond them.
  void fit(int slots) {
    const std::size_t room = slots + 2 * degree + max_lanes;
    for (Lanes<float>* array : {&knots, &feet, &failed_squares}) array->fit(room);
    for (PointLanes* array : {&vertices, &bends, &samples}) array->fit(room);
    failed_edges.fit(room);
  }
};

}  // namespace greville::fast
