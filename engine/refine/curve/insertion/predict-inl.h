// Predict: all of a batch's knots, from derivatives.
//
// Guarantee: none. This is an estimate, and the check decides.
// With knots h apart, a control point of degree p lies about (p + 1) h² / 24 · f″ from the curve, and only the part of
// f″ across the curve shows. So a span needs ∫ √((p + 1) |f″ across| / (24 ε)) dt intervals, and gets its knots at
// equal steps of that integral.
// Source: de Boor's rule for placing knots, in Dahl (2019), Theorem 3.16.

#include <algorithm>
#include <cmath>

#include "refine/curve/insertion/points-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::insertion::HWY_NAMESPACE {

/// The share of the limit that the prediction aims at. Mending an edge costs about ten vertices' time, so it pays to
/// stay low; at a high degree a vertex averages over more knots, and the prediction is surer.
HWY_INLINE float aim(int degree) {
  return degree > 7 ? 0.82F : 0.72F;
}

/// Intervals added to each span's need, for what the second derivative misses around an inflection.
inline constexpr float spare_need = 0.3F;

template <class K>
using SpanPoints = std::array<Homogeneous<K>, K::most_points>;

/// The point at `t` between `a`, which has the knot `from`, and `b`, which has `to` in its place.
template <class K>
HWY_INLINE Homogeneous<K> blend(const Homogeneous<K>& a, const Homogeneous<K>& b, Floats from, Floats to, Floats t) {
  const Floats inverse_width = all(1) / (to - from);
  const Floats share_a = (to - t) * inverse_width;
  const Floats share_b = (t - from) * inverse_width;
  Homogeneous<K> point;
  for (int c = 0; c < K::channels; ++c) point[c] = hn::MulAdd(a[c], share_a, b[c] * share_b);
  return point;
}

/// The Bézier points of one span in each lane.
template <class K>
HWY_INLINE void gather_beziers(Batch& batch, int first_span, SpanPoints<K>& points) {
  const int degree = K::degree(batch);
  const auto slots = hn::LoadU(IntTag{}, &batch.span_slots[first_span]);
  std::array<Floats, 2 * K::most_points> knots;
  for (int i = 0; i < 2 * degree; ++i) knots[i] = hn::GatherIndex(FloatTag{}, &batch.coarse_knots[i], slots);
  for (int i = 0; i <= degree; ++i) {
    for (int c = 0; c < K::channels; ++c) {
      points[i][c] = hn::GatherIndex(FloatTag{}, &batch.coarse_points.channels[c][i], slots);
    }
  }
  const Floats start = knots[degree - 1];
  const Floats end = knots[degree];
  for (int round = 0; round + 1 < degree; ++round) {
    for (int i = 0; i + round + 1 < degree; ++i) {
      points[i] = blend<K>(points[i], points[i + 1], knots[i + round], knots[i + degree], start);
    }
  }
  for (int round = 0; round + 1 < degree; ++round) {
    for (int i = degree; i > round + 1; --i) {
      points[i] = blend<K>(points[i - 1], points[i], start, knots[degree + i - round - 1], end);
    }
  }
}

template <class K>
HWY_INLINE void store_beziers(Batch& batch, int first_span, const SpanPoints<K>& points) {
  const int degree = K::degree(batch);
  double binomial = 1;
  for (int i = 0; i <= degree; ++i) {
    for (int c = 0; c < K::channels; ++c) {
      store(points[i][c] * all(static_cast<float>(binomial)),
            &batch.beziers.channels[c][i * batch.span_stride() + first_span]);
    }
    binomial = binomial * (degree - i) / (i + 1);
  }
}

/// The square of the second derivative that shows at `t`, which runs from 0 to 1 over the span.
template <class K>
HWY_INLINE Floats visible_bend_square(const SpanPoints<K>& bezier, int degree, float t, float reach) {
  // The three points that de Casteljau's algorithm has left two rounds before its end, by Horner's rule.
  std::array<Homogeneous<K>, 3> last{bezier[0], bezier[1], bezier[2]};
  float factor = 1;
  for (int i = 1; i + 2 <= degree; ++i) {
    factor *= t * (static_cast<float>(degree - 1 - i) / static_cast<float>(i));
    for (int k = 0; k < 3; ++k) {
      for (int c = 0; c < K::channels; ++c) {
        last[k][c] = hn::MulAdd(bezier[i + k][c], all(factor), last[k][c] * all(1 - t));
      }
    }
  }
  Homogeneous<K> point;
  Homogeneous<K> velocity;
  Homogeneous<K> bend;
  for (int c = 0; c < K::channels; ++c) {
    const Floats before = last[1][c] - last[0][c];
    const Floats turn = last[2][c] - last[1][c] - before;
    const Floats step = hn::MulAdd(turn, all(t), before);
    point[c] = hn::MulAdd(before + step, all(t), last[0][c]);
    velocity[c] = step * all(static_cast<float>(degree));
    bend[c] = turn * all(static_cast<float>(degree * (degree - 1)));
  }
  const Planar position = project<K>(point);
  Planar first = seen_from<K>(position, velocity);
  Planar second = seen_from<K>(position, bend);
  if constexpr (K::rational) {
    const Floats inverse_w = all(1) / point[2];
    first = first * inverse_w;
    second = (second - first * (velocity[2] + velocity[2])) * inverse_w;
  }
  // Near a cusp the direction swings round within one interval, and then all of the second derivative shows.
  const Floats whole_square = dot(second, second);
  const Floats swing = hn::Sqrt(whole_square) * all(reach);
  const Floats across = cross(first, second);
  return hn::MulAdd(across, across, whole_square * swing) / (dot(first, first) + swing + all(tiny_square));
}

/// Fills `beziers`, `needs` and `inverse_cell_needs`, with one span in each lane.
template <class K>
HWY_NOINLINE void predict_needs(Batch& batch, float limit_px) {
  const int degree = K::degree(batch);
  const int stride = batch.span_stride();
  batch.beziers.fit((degree + 1) * stride);
  batch.needs.fit(K::cells * stride);
  batch.inverse_cell_needs.fit(K::cells * stride);
  // The squared interval, times the second derivative, that puts a control point at the aim.
  const float reach = aim(degree) * limit_px * 24 / static_cast<float>(degree + 1);
  const Floats per_cell = all(1 / (K::cells * std::sqrt(reach)));
  // Uneven weights put a spike at a span's very end, which would pass for its whole cell.
  constexpr float inset = K::rational ? 0.25F / K::cells : 0;
  for (int span = 0; span < batch.span_count; span += lanes) {
    SpanPoints<K> bezier;
    gather_beziers<K>(batch, span, bezier);
    store_beziers<K>(batch, span, bezier);
    Floats before = visible_bend_square<K>(bezier, degree, inset, reach);
    Floats total = all(0);
    for (int cell = 0; cell < K::cells; ++cell) {
      const Floats after =
          visible_bend_square<K>(bezier, degree, std::min(static_cast<float>(cell + 1) / K::cells, 1 - inset), reach);
      const Floats density = hn::Sqrt(hn::Sqrt((before + after) * all(0.5F)));
      const Floats need = hn::MulAdd(density, per_cell, all(spare_need / K::cells));
      total += need;
      store(total, &batch.needs[cell * stride + span]);
      store(all(1.0F / K::cells) / need, &batch.inverse_cell_needs[cell * stride + span]);
      before = after;
    }
  }
}

/// Writes the knots inside one span, and returns how many they are.
template <class K>
HWY_INLINE int spread_knots(const Batch& batch, int span, float start, float end, float* to) {
  const int stride = batch.span_stride();
  const float* needs = &batch.needs[span];
  const float* inverse_cell_needs = &batch.inverse_cell_needs[span];
  const float total = needs[(K::cells - 1) * stride];
  const int count = static_cast<int>(total);
  const Floats step = all(total / static_cast<float>(count + 1));
  Floats index = hn::Iota(FloatTag{}, 1.0F);
  int done = 0;
  do {
    const Floats level = index * step;
    Floats share = hn::Min(level, all(needs[0])) * all(inverse_cell_needs[0]);
    for (int cell = 1; cell < K::cells; ++cell) {
      const Floats reached = hn::Min(level, all(needs[cell * stride])) - all(needs[(cell - 1) * stride]);
      share = hn::MulAdd(hn::Max(reached, all(0)), all(inverse_cell_needs[cell * stride]), share);
    }
    store(hn::Min(hn::MulAdd(share, all(end - start), all(start)), all(end)), to + done);
    index += all(lanes);
    done += lanes;
  } while (done < count);
  return count;
}

/// Fills `knots`, and makes each subcurve one stretch.
template <class K>
HWY_NOINLINE void predict_knots(Batch& batch, float limit_px) {
  predict_needs<K>(batch, limit_px);
  const int degree = K::degree(batch);
  const float* totals = &batch.needs[(K::cells - 1) * batch.span_stride()];
  // The front stands in for the end of a subcurve before the first.
  const int front = degree + 1;
  int most = front + batch.coarse_size;
  for (int span = 0; span < batch.span_count; ++span) most += static_cast<int>(totals[span]);
  batch.fit(most);

  float* knots = batch.knots.data();
  const float* coarse = batch.coarse_knots.data();
  fill(1, front, knots);
  int size = front;
  int span = 0;
  batch.stretches.resize(batch.subcurves.size());
  SlotRange* stretch = batch.stretches.data();
  for (BatchSubcurve& item : batch.subcurves) {
    item.first = size;
    fill(0, degree, knots + size);
    size += degree;
    for (bool last = false; !last; ++span) {
      const int slot = batch.span_slots[span];
      const float end = coarse[slot + degree];
      size += spread_knots<K>(batch, span, coarse[slot + degree - 1], end, knots + size);
      last = batch.span_limits[span] > 1;
      const int multiplicity = last ? degree : batch.span_slots[span + 1] - slot;
      fill(end, multiplicity, knots + size);
      size += multiplicity;
    }
    item.vertex_count = size - item.first - (degree - 1);
    *stretch++ = {item.first, item.first + item.vertex_count, item.first_span, 0, 0};
  }
  fill(0, degree, knots + size);
  batch.size = size;
}

}  // namespace greville::insertion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
