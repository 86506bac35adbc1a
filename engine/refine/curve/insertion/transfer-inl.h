// The kernel's first and last pass: subcurves onto the screen, and vertices out.

#include <limits>

#include "refine/curve/insertion/points-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::insertion::HWY_NAMESPACE {

/// Fills the coarse arrays.
template <class K>
HWY_NOINLINE void stage_points(Batch& batch) {
  batch.coarse_knots.fit(batch.coarse_size + K::degree(batch));
  batch.coarse_points.fit(batch.coarse_size);
  float* knots = batch.coarse_knots.data();
  const std::array<float*, 3> points = batch.coarse_points.data();
  for (const BatchSubcurve& item : batch.subcurves) {
    const SubcurveStore& from = *item.store;
    const int slot_count = item.subcurve->slot_count();
    for (int i = 0; i < slot_count; i += lanes) {
      const std::size_t slot = item.subcurve->first_slot + i;
      const Floats x = load(&from.offsets[0][slot]);
      const Floats y = load(&from.offsets[1][slot]);
      const Floats z = load(&from.offsets[2][slot]);
      for (int c = 0; c < K::channels; ++c) {
        const glm::vec3 row = item.placement.rows[c];
        Floats value = hn::MulAdd(all(row.x), x, hn::MulAdd(all(row.y), y, all(row.z) * z));
        if (c == 2) value += all(1);
        if constexpr (K::rational) value *= load(&from.weights[slot]);
        store(value, points[c] + item.coarse_first + i);
      }
      store(load(&from.knots[slot]), knots + item.coarse_first + i);
    }
  }
}

/// Lists the spans, and takes the divisions out of the blossoms.
template <class K>
HWY_NOINLINE void stage_spans(Batch& batch) {
  const int degree = K::degree(batch);
  const int size = batch.coarse_size;
  const float* knots = batch.coarse_knots.data();
  batch.span_slots.fit(size);
  batch.span_limits.fit(size);
  int count = 0;
  for (BatchSubcurve& item : batch.subcurves) {
    item.first_span = count;
    const int end = item.coarse_first + item.subcurve->point_count - degree;
    for (int slot = item.coarse_first; slot < end; ++slot) {
      batch.span_slots[count] = slot;
      batch.span_limits[count] = knots[slot + degree];
      count += knots[slot + degree - 1] < knots[slot + degree] ? 1 : 0;
    }
    batch.span_limits[count - 1] = std::numeric_limits<float>::infinity();
  }
  batch.span_count = count;
  // Spare lanes gather from a slot that exists.
  hn::StoreU(hn::Zero(IntTag{}), IntTag{}, &batch.span_slots[count]);

  batch.inverse_widths.fit(static_cast<std::size_t>(degree) * size);
  for (int reach = 1; reach <= degree; ++reach) {
    float* row = batch.inverse_widths.data() + static_cast<std::ptrdiff_t>(reach - 1) * size;
    for (int i = 0; i < size; i += lanes) store(all(1) / (load(knots + i + reach) - load(knots + i)), row + i);
  }
}

/// Appends each subcurve's latest vertices, taken from `from`, to the output.
template <class K>
HWY_NOINLINE HWY_FLATTEN void emit(Batch& batch, PaddedPoints& from, Output& output) {
  const std::array<float*, 3> vertices = from.data();
  int total = lanes;
  for (const BatchSubcurve& item : batch.subcurves) total += item.vertex_count;
  output.reserve(total);
  for (BatchSubcurve& item : batch.subcurves) {
    const int first = item.first;
    const int count = item.vertex_count;
    glm::vec2* to = output.append(item.subcurve->source, count);
    item.place = to - output.vertices();
    const Planar center{all(item.placement.center.x), all(item.placement.center.y)};
    const Floats scale = all(item.placement.scale);
    for (int i = 0; i < count; i += lanes) {
      const Planar point = project<K>(load_point<K>(vertices, first + i));
      hn::StoreInterleaved2(hn::MulAdd(point.x, scale, center.x), hn::MulAdd(point.y, scale, center.y), FloatTag{},
                            &to[i].x);
    }
    // Two subcurves may share this vertex, so it carries the rounding of neither.
    to[0] = item.placement.start;
  }
}

}  // namespace greville::insertion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
