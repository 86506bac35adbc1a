// Insert: each vertex is the blossom of its subcurve at `degree` consecutive knots, so vertices fill lanes.
//
// Guarantee: with the span taken from the first of those knots, every weight is a product of factors that are not
// negative, or has a factor that is exactly 0. A vertex is then a convex combination of the given control points, at
// any degree.
// Source: the recurrence for discrete B-splines (the Oslo algorithm), Dahl (2019), §1.3.1.

#include "refine/curve/insertion/points-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::insertion::HWY_NAMESPACE {

/// The blossom of a span, whose r-th argument is at `arguments + r`.
template <class K>
HWY_INLINE Homogeneous<K> blossom(const Batch& batch, int span, const float* arguments) {
  const int degree = K::degree(batch);
  const int slot = batch.span_slots[span];
  const float* after = batch.coarse_knots.data() + slot + degree;
  const float* inverse_widths = batch.inverse_widths.data() + slot + degree;
  const std::ptrdiff_t row = batch.coarse_size;
  std::array<Floats, K::most_points> weights;
  weights[0] = all(1);
  int level = 1;
  if (degree % 2 == 1) {
    const Floats t = load(arguments);
    weights[0] = (all(after[0]) - t) * all(inverse_widths[-1]);
    weights[1] = (t - all(after[-1])) * all(inverse_widths[-1]);
    ++level;
  }
  // Two levels in each sweep, which halves the trips to memory where the weights do not fit in registers.
  for (; level < degree; level += 2) {
    const Floats t = load(arguments + level - 1);
    const Floats next_t = load(arguments + level);
    const float* before = after - level;
    const float* inverse = inverse_widths + (level - 1) * row - level;
    const float* next_inverse = inverse + row - 1;
    Floats carried = all(0);
    Floats next_carried = all(0);
    for (int i = 0; i < level; ++i) {
      const Floats share = weights[i] * all(inverse[i]);
      const Floats next_share = hn::MulAdd(all(after[i]) - t, share, carried) * all(next_inverse[i]);
      carried = (t - all(before[i])) * share;
      weights[i] = hn::MulAdd(all(after[i]) - next_t, next_share, next_carried);
      next_carried = (next_t - all(before[i - 1])) * next_share;
    }
    const Floats last_share = carried * all(next_inverse[level]);
    weights[level] = hn::MulAdd(all(after[level]) - next_t, last_share, next_carried);
    weights[level + 1] = (next_t - all(after[-1])) * last_share;
  }
  Homogeneous<K> point;
  for (int c = 0; c < K::channels; ++c) point[c] = weights[0] * all(batch.coarse_points.channels[c][slot]);
  for (int i = 1; i <= degree; ++i) {
    for (int c = 0; c < K::channels; ++c) {
      point[c] = hn::MulAdd(weights[i], all(batch.coarse_points.channels[c][slot + i]), point[c]);
    }
  }
  return point;
}

/// Points of a span, by Horner's rule on its Bézier form. Every factor is positive, so unlike the power basis it loses
/// nothing at a high degree.
template <class K>
HWY_INLINE Homogeneous<K> point_at(const Batch& batch, int span, const float* parameters) {
  const int degree = K::degree(batch);
  const int slot = batch.span_slots[span] + degree - 1;
  const Floats t =
      hn::Min((load(parameters) - all(batch.coarse_knots[slot])) * all(batch.inverse_widths[slot]), all(1));
  const Floats rest = all(1) - t;
  Floats power = t;
  Homogeneous<K> point;
  for (int c = 0; c < K::channels; ++c) point[c] = all(batch.beziers.channels[c][span]);
  for (int i = 1; i <= degree; ++i, power *= t) {
    for (int c = 0; c < K::channels; ++c) {
      point[c] = hn::MulAdd(point[c], rest, power * all(batch.beziers.channels[c][i * batch.span_stride() + span]));
    }
  }
  return point;
}

/// Stores `Evaluate` over a stretch, whose `arguments` ascend, a span at a time. PaddedArray beyond a span hold
/// nonsense, which the next store overwrites.
template <class K, Homogeneous<K> (*Evaluate)(const Batch&, int, const float*)>
HWY_INLINE void store_by_span(const Batch& batch, const SlotRange& stretch, const float* arguments,
                              const std::array<float*, 3>& to) {
  const int end = stretch.end;
  int span = stretch.span;
  for (int slot = stretch.first; slot < end;) {
    const int inside =
        static_cast<int>(hn::CountTrue(FloatTag{}, hn::And(load(arguments + slot) < all(batch.span_limits[span]),
                                                           hn::FirstN(FloatTag{}, end - slot))));
    const Homogeneous<K> point = Evaluate(batch, span, arguments + slot);
    for (int c = 0; c < K::channels; ++c) store(point[c], to[c] + slot);
    slot += inside;
    span += inside < lanes ? 1 : 0;
  }
}

template <class K>
HWY_NOINLINE void insert_knots(Batch& batch) {
  const std::array<float*, 3> vertices = batch.vertices.data();
  for (const SlotRange& stretch : batch.stretches) {
    for (int c = 0; c < K::channels; ++c) {
      copy(vertices[c] + stretch.kept_from, stretch.kept_count, vertices[c] + stretch.first - stretch.kept_count);
    }
    store_by_span<K, blossom<K>>(batch, stretch, batch.knots.data(), vertices);
  }
}

/// Evaluates the curves at the feet.
template <class K>
HWY_NOINLINE void sample_feet(Batch& batch) {
  const std::array<float*, 3> samples = batch.samples.data();
  for (const SlotRange& stretch : batch.stretches)
    store_by_span<K, point_at<K>>(batch, stretch, batch.feet.data(), samples);
}

}  // namespace greville::insertion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
