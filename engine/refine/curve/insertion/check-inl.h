// Check: a bound for each edge of the refined polygons.
//
// Guarantee: an edge and the arc between its vertices' feet lie within the bound of each other, both ways. The arcs
// cover the curve whatever the feet are, so good feet only make the bound tighter.
// In the edge's own frame, the arc leaves the chord between its ends by at most Δt² / 8 times its second derivative,
// which lies in the hull of the nearby `bends`.
// Source: docs/fast-path.md has the proof, and refine/edge_bound.cpp the same bound without lanes.

#include "refine/curve/insertion/points-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::insertion::HWY_NAMESPACE {

/// Fills `bends` and `feet` from slot `first` up to `end`.
template <class K>
HWY_INLINE void differentiate(Batch& batch, int first, int end) {
  const int degree = K::degree(batch);
  const Floats p = all(static_cast<float>(degree));
  const Floats inverse_p = all(1 / static_cast<float>(degree));
  const Floats per_variance = all(0.5F / static_cast<float>(degree - 1));
  const std::array<float*, 3> vertices = batch.vertices.data();
  const std::array<float*, 3> bends = batch.bends.data();
  const float* all_knots = batch.knots.data();
  float* feet = batch.feet.data();
  for (int slot = first; slot < end; slot += lanes) {
    const float* knots = all_knots + slot;
    const Floats low = load(knots);
    const Floats high = load(knots + degree - 1);
    const Floats width_before = high - load(knots - 1);
    const Floats width_after = load(knots + degree) - low;
    const Mask inner = high > low;

    const Floats per_before = p / width_before;
    const Floats per_after = p / width_after;
    const Floats per_support = (p - all(1)) / (high - low);
    const Homogeneous<K> here = load_point<K>(vertices, slot);
    Homogeneous<K> velocity;
    Homogeneous<K> bend;
    for (int c = 0; c < K::channels; ++c) {
      const Floats before = (here[c] - load(vertices[c] + slot - 1)) * per_before;
      const Floats after = (load(vertices[c] + slot + 1) - here[c]) * per_after;
      velocity[c] = (before + after) * all(0.5F);
      bend[c] = hn::IfThenElseZero(inner, (after - before) * per_support);
      store(bend[c], bends[c] + slot);
    }

    Floats sum = all(0);
    Floats sum_of_squares = all(0);
    for (int i = 1; i < degree; ++i) {
      const Floats offset = load(knots + i) - low;
      sum += offset;
      sum_of_squares = hn::MulAdd(offset, offset, sum_of_squares);
    }
    const Floats mean = sum * inverse_p;
    const Floats variance = hn::NegMulAdd(mean, mean, sum_of_squares * inverse_p);

    // At the knot average the curve has run ahead of the vertex, by about this much in the parameter.
    const Planar position = project<K>(here);
    const Planar along = seen_from<K>(position, velocity);
    const Floats lead =
        variance * per_variance * dot(seen_from<K>(position, bend), along) / (dot(along, along) + all(tiny_square));
    // Under half the way to the next knot average, so that the feet ascend.
    const Floats stride = all(0.45F) * inverse_p;
    const Floats back = hn::Clamp(lead, hn::Neg(stride * width_after), stride * width_before);
    store(hn::IfThenElse(inner, hn::Clamp(low + (mean - back), low, high), low), feet + slot);
  }
}

/// A check reads `degree - 2` bends beyond each end of its run.
template <class K>
HWY_NOINLINE void differentiate(Batch& batch, std::span<const SlotRange> runs) {
  const int beyond = K::degree(batch) - 2;
  for (const SlotRange& run : runs) {
    if (run.first < run.end) differentiate<K>(batch, run.first - beyond, run.end + beyond);
  }
}

/// How far a parabola with this `bulge` passes the higher end of its chord, which rises by `rise`.
HWY_INLINE Floats overshoot(Floats bulge, Floats rise) {
  return hn::Max(hn::NegMulAdd(all(0.25F), hn::Abs(rise), bulge), all(0));
}

/// The ranges of the second derivative over an arc, in an edge's frame. Each includes 0.
struct BendRanges {
  Floats least_across;
  Floats most_across;
  Floats most_along;
  Floats most_weight;
};

template <class K>
HWY_INLINE BendRanges bend_ranges(Batch& batch, int edge, const Planar& origin, const Planar& direction) {
  const int degree = K::degree(batch);
  const std::array<float*, 3> bends = batch.bends.data();
  const Floats from = load(&batch.feet[edge]);
  const Floats to = load(&batch.feet[edge + 1]);
  BendRanges ranges{all(0), all(0), all(0), all(0)};
  for (int slot = edge - degree + 2; slot < edge + degree; ++slot) {
    const Mask bears = hn::And(load(&batch.knots[slot]) < to, load(&batch.knots[slot + degree - 1]) > from);
    Homogeneous<K> bend;
    for (int c = 0; c < K::channels; ++c) bend[c] = hn::IfThenElseZero(bears, load(bends[c] + slot));
    const Planar planar = seen_from<K>(origin, bend);
    const Floats across = cross(direction, planar);
    ranges.least_across = hn::Min(ranges.least_across, across);
    ranges.most_across = hn::Max(ranges.most_across, across);
    ranges.most_along = hn::Max(ranges.most_along, hn::Abs(dot(direction, planar)));
    if constexpr (K::rational) ranges.most_weight = hn::Max(ranges.most_weight, hn::Abs(bend[2]));
  }
  return ranges;
}

/// The squared bounds of the edges that start at `edge`.
template <class K>
HWY_INLINE Floats squared_bounds(Batch& batch, int edge) {
  const Planar start = project<K>(load_point<K>(batch.vertices.data(), edge));
  const Planar end = project<K>(load_point<K>(batch.vertices.data(), edge + 1));
  const Homogeneous<K> first_sample = load_point<K>(batch.samples.data(), edge);
  const Homogeneous<K> last_sample = load_point<K>(batch.samples.data(), edge + 1);

  const Planar chord = end - start;
  const Floats length = hn::Sqrt(dot(chord, chord));
  const Mask has_length = length > all(1e-10F);
  const Planar scaled = chord * (all(1) / length);
  const Planar direction{hn::IfThenElse(has_length, scaled.x, all(1)), hn::IfThenElseZero(has_length, scaled.y)};

  const Planar first_miss = project<K>(first_sample) - start;
  const Planar last_miss = project<K>(last_sample) - end;
  const Floats first_across = cross(direction, first_miss);
  const Floats last_across = cross(direction, last_miss);
  const Floats first_along = dot(direction, first_miss);
  const Floats last_along = dot(direction, last_miss);

  BendRanges bend = bend_ranges<K>(batch, edge, start, direction);
  const Floats step = load(&batch.feet[edge + 1]) - load(&batch.feet[edge]);
  Floats sag = step * step * all(0.125F);
  Floats rise = last_across - first_across;
  Floats run = length + last_along - first_along;
  if constexpr (K::rational) {
    const Floats inverse_least = all(1) / hn::Min(first_sample[2], last_sample[2]);
    const Floats evenness = all(1) / (hn::Max(first_sample[2], last_sample[2]) * inverse_least);
    sag *= inverse_least;
    rise *= evenness;
    run *= evenness;
    bend.most_along = hn::MulAdd(length, bend.most_weight, bend.most_along);
  }

  const Floats left = hn::Max(first_across, last_across) + overshoot(hn::Neg(sag * bend.least_across), rise);
  const Floats right = overshoot(sag * bend.most_across, rise) - hn::Min(first_across, last_across);
  const Floats across = hn::Max(left, right);
  const Floats along = hn::Max(hn::Abs(first_along), hn::Abs(last_along)) + overshoot(sag * bend.most_along, run);
  const Floats square = hn::MulAdd(across, across, along * along);
  if constexpr (K::rational) {
    // The weight may sag below its own chord, which magnifies the rest. With nothing left of it there is no bound.
    const Floats kept = hn::Max(hn::NegMulAdd(sag, bend.most_weight, all(1)), all(0));
    return square / (kept * kept);
  }
  return square;
}

/// Adds the edges from `first` up to `end` that are not proved within the limit to the failures.
/// Returns `worst`, raised by the squared bounds of the others.
template <class K>
HWY_INLINE Floats check_edges(Batch& batch, int first, int end, float limit_px, Floats worst) {
  const int degree = K::degree(batch);
  for (int edge = first; edge < end; edge += lanes) {
    const Mask real =
        hn::And(hn::FirstN(FloatTag{}, end - edge), load(&batch.knots[edge + degree]) > load(&batch.knots[edge]));
    const Floats square = squared_bounds<K>(batch, edge);
    const Mask within = square <= all(limit_px * limit_px);
    const Mask failed = hn::AndNot(within, real);
    worst = hn::Max(worst, hn::IfThenElseZero(hn::And(real, within), square));
    if (hn::AllFalse(FloatTag{}, failed)) continue;
    store(hn::Compress(square, failed), &batch.failed_squares[batch.failure_count]);
    hn::StoreU(hn::Compress(hn::Iota(IntTag{}, edge), hn::RebindMask(IntTag{}, failed)), IntTag{},
               &batch.failed_edges[batch.failure_count]);
    batch.failure_count += static_cast<int>(hn::CountTrue(FloatTag{}, failed));
  }
  return worst;
}

/// Lists the failures of the runs, and returns the largest squared bound among their other edges.
template <class K>
HWY_NOINLINE float check_edges(Batch& batch, std::span<const SlotRange> runs, float limit_px) {
  batch.failure_count = 0;
  Floats worst = all(0);
  for (const SlotRange& run : runs) worst = check_edges<K>(batch, run.first, run.end - 1, limit_px, worst);
  return hn::GetLane(hn::MaxOfLanes(FloatTag{}, worst));
}

}  // namespace greville::insertion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
