// The arrays that the kernel works on: subcurves of one degree, laid end to end, few enough to stay in cache.
//
// Each array has a slot for each knot of a subcurve, and point i has the knots in slots i to i + degree - 1. That
// leaves degree - 1 idle point slots between subcurves. Knots fall from 1 to 0 there, which is how a pass over the
// whole batch tells them from real points.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "refine/curve/insertion/on_screen.h"
#include "refine/curve/job.h"
#include "refine/curve/output.h"

namespace greville::insertion {

/// An array that only grows, and has a vector's worth of room past its size.
template <class T>
class PaddedArray {
 public:
  void fit(std::size_t size) {
    if (values_.size() < size + max_lanes<float>) values_.resize(2 * size + max_lanes<float>);
  }
  [[nodiscard]] T* data() { return values_.data(); }
  [[nodiscard]] const T* data() const { return values_.data(); }
  T& operator[](std::size_t i) { return values_[i]; }
  const T& operator[](std::size_t i) const { return values_[i]; }

 private:
  std::vector<T> values_;
};

/// Homogeneous coordinates (x·w, y·w, w). A polynomial batch leaves out the last.
struct PaddedPoints {
  std::array<PaddedArray<float>, 3> channels;

  void fit(std::size_t size) {
    for (PaddedArray<float>& channel : channels) channel.fit(size);
  }
  [[nodiscard]] std::array<float*, 3> data() { return {channels[0].data(), channels[1].data(), channels[2].data()}; }
};

struct BatchSubcurve {
  // NOLINTNEXTLINE(modernize-use-equals-default): a vector would then zero it, which takes as long as filling it.
  BatchSubcurve() {}

  const SubcurveStore* store;
  const Subcurve* subcurve;
  OnScreen placement;
  /// Its slot in the coarse arrays, and its first span.
  int coarse_first;
  int first_span;
  /// Its latest refinement in the fine arrays.
  int first;
  int vertex_count;
  /// Its first vertex in the output.
  std::size_t place;
};

/// Vertices to compute and edges to check, all in one subcurve.
struct SlotRange {
  int first;
  int end;
  /// The span that holds the first knot of the first vertex.
  int span;
  /// The vertices just before `first` are as in the subcurve's previous refinement, starting at this slot.
  int kept_from;
  int kept_count;
};

struct Batch {
  int degree = 0;
  bool rational = false;
  std::vector<BatchSubcurve> subcurves;

  // The subcurves as given, on screen.
  int coarse_size = 0;
  PaddedArray<float> coarse_knots;
  PaddedPoints coarse_points;
  /// Row r - 1 holds one over the distance from each knot to the r-th after it.
  PaddedArray<float> inverse_widths;

  // Their spans that have length.
  int span_count = 0;
  /// The slot of a span's first control point.
  PaddedArray<std::int32_t> span_slots;
  /// Where the next span starts: infinity for a subcurve's last.
  PaddedArray<float> span_limits;
  /// Their Bézier points, times the binomial coefficients. Row i holds each span's point i.
  PaddedPoints beziers;
  /// Row c holds how many intervals each span needs up to the end of its cell c.
  PaddedArray<float> needs;
  PaddedArray<float> inverse_cell_needs;

  // The refined subcurves. Mending appends new refinements, and leaves the old ones behind.
  int size = 0;
  PaddedArray<float> knots;
  PaddedPoints vertices;
  /// The control points of the second derivative.
  PaddedPoints bends;
  /// For each vertex, a parameter near its foot on the curve, and the point (x, y, w) there.
  PaddedArray<float> feet;
  PaddedPoints samples;

  std::vector<SlotRange> stretches;
  int failure_count = 0;
  /// The edges that failed the last check, ascending, with their squared bounds.
  PaddedArray<std::int32_t> failed_edges;
  PaddedArray<float> failed_squares;

  /// The distance between the rows of an array over spans.
  [[nodiscard]] int span_stride() const { return span_count + max_lanes<float>; }

  /// Makes room for `slots` refined slots, and for the window that a check reads beyond them.
  void fit(int slots) {
    const std::size_t room = slots + 2 * degree + max_lanes<float>;
    for (PaddedArray<float>* array : {&knots, &feet, &failed_squares}) array->fit(room);
    for (PaddedPoints* array : {&vertices, &bends, &samples}) array->fit(room);
    failed_edges.fit(room);
  }
};

/// Refines the batch's subcurves until every edge is proved within `limit_px`, and appends their vertices to `output`.
/// Returns the largest bound, which leaves out rounding.
[[nodiscard]] float refine_batch(const Job& job, Batch& batch, float limit_px, Output& output);

}  // namespace greville::insertion
