// Mend: single knots where edges failed the check.
//
// By Böhm's rule one knot replaces `degree - 1` vertices by `degree` new ones and leaves the rest. Those are taken as
// blossoms again, not as blends of their neighbours, so that rounding does not add up from round to round.

#include <algorithm>
#include <cmath>
#include <limits>

#include "refine/curve/edge_bound.h"
#include "refine/curve/insertion/points-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::insertion::HWY_NAMESPACE {

/// Floats are dense enough near 0 for a second derivative over shorter intervals to overflow.
inline constexpr float least_interval = 1e-12F;

/// How many edges one new knot serves, where the squared bound is `excess` times the squared limit.
HWY_INLINE int edges_served(int degree, float excess) {
  // The error goes with the square of the spacing, so the density must grow by the fourth root of `excess`.
  const float growth = std::sqrt(std::sqrt(excess)) - 1;
  const auto most = static_cast<float>(std::max(2, degree / 6));
  return growth < 1 ? static_cast<int>(std::min(most, 1 / growth)) : 1;
}

/// Appends a new refinement of one subcurve, which has the failures from `first_failure` up to `end_failure`, with the
/// stretches to compute and check again. Returns whether floats had room for any new knot.
template <class K>
HWY_INLINE bool mend_subcurve(Batch& batch, BatchSubcurve& item, int first_failure, int end_failure, float limit_px) {
  const int degree = K::degree(batch);
  const int old_end = item.first + item.vertex_count;
  batch.fit(batch.size + item.vertex_count + degree + end_failure - first_failure);
  float* knots = batch.knots.data();

  // `shift` takes an old slot past the latest new knot to its new one.
  const int first_shift = batch.size - item.first;
  const std::size_t first_stretch = batch.stretches.size();
  int shift = first_shift;
  int copied = item.first;
  int stale_end = item.first;
  int next_edge = item.first;
  int span = item.first_span;
  for (int failure = first_failure; failure < end_failure; ++failure) {
    const int edge = batch.failed_edges[failure];
    const int slot = interval_to_halve(knots, degree, edge);
    const float knot = (knots[slot] + knots[slot + 1]) / 2;
    const bool inserts =
        edge >= next_edge && slot >= copied && knot > knots[slot] + least_interval && knot < knots[slot + 1];

    // A knot moves the feet beside its vertices too, and so the edges beside those.
    // Reaching as far back as any knot of this edge could keeps the stretches ascending.
    const int stale_first = std::max(item.first, edge - degree);
    if (stale_first > stale_end || batch.stretches.size() == first_stretch) {
      while (knots[stale_first] >= batch.span_limits[span]) ++span;
      batch.stretches.push_back({stale_first + shift, 0, span, stale_end, stale_first - stale_end});
    }
    if (inserts) {
      copy(knots + copied, slot + 1 - copied, knots + copied + shift);
      copied = slot + 1;
      knots[copied + shift++] = knot;
      next_edge = edge + edges_served(degree, batch.failed_squares[failure] / (limit_px * limit_px));
    }
    stale_end = std::min(old_end, std::max(stale_end, inserts ? slot + 3 : edge + 2));
    batch.stretches.back().end = stale_end + shift;
  }
  if (shift == first_shift) {
    batch.stretches.resize(first_stretch);
    return false;
  }
  copy(knots + copied, old_end + degree - 1 - copied, knots + copied + shift);
  batch.stretches.push_back({old_end + shift, old_end + shift, span, stale_end, old_end - stale_end});
  item.first = batch.size;
  item.vertex_count += shift - first_shift;
  batch.size += item.vertex_count + degree - 1;
  return true;
}

/// Replaces the stretches by those that mend the failures. Returns the largest squared bound that it had to leave.
template <class K>
HWY_NOINLINE float mend(Batch& batch, float limit_px) {
  // No subcurve inside the guard band needs as many, so one that has them is not converging.
  constexpr int max_vertices = 1 << 20;
  batch.stretches.clear();
  float left = 0;
  int failure = 0;
  // Failures ascend, and so do the subcurves that were last mended together.
  for (BatchSubcurve& item : batch.subcurves) {
    const int first = failure;
    while (failure < batch.failure_count && batch.failed_edges[failure] >= item.first &&
           batch.failed_edges[failure] < item.first + item.vertex_count) {
      ++failure;
    }
    if (first == failure) continue;
    if (item.vertex_count < max_vertices && mend_subcurve<K>(batch, item, first, failure, limit_px)) continue;
    for (int i = first; i < failure; ++i) {
      const float square = batch.failed_squares[i];
      left = std::max(left, std::isnan(square) ? std::numeric_limits<float>::infinity() : square);
    }
  }
  fill(0, K::degree(batch), &batch.knots[batch.size]);
  return left;
}

}  // namespace greville::insertion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
