#include "refine/curve/insertion/batch.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "refine/curve/insertion/kernel.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.

#include "refine/curve/insertion/check-inl.h"
#include "refine/curve/insertion/insert-inl.h"
#include "refine/curve/insertion/mend-inl.h"
#include "refine/curve/insertion/predict-inl.h"
#include "refine/curve/insertion/transfer-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::insertion::HWY_NAMESPACE {
namespace {

/// Computes and checks the stretches, and returns the largest squared bound among the edges that pass.
/// Where the stretches are the whole batch, the passes that know nothing of spans run straight through it.
template <class K>
float insert_and_check(Batch& batch, float limit_px, bool whole) {
  const SlotRange everything{batch.subcurves.front().first, batch.size, 0, 0, 0};
  const std::span<const SlotRange> runs =
      whole ? std::span{&everything, 1} : std::span<const SlotRange>{batch.stretches};

  insert_knots<K>(batch);
  differentiate<K>(batch, runs);
  sample_feet<K>(batch);
  return check_edges<K>(batch, runs, limit_px);
}

/// Inserts the knots that were found into the subcurves' depths too, as a spline of (depth times weight, weight).
template <class K>
HWY_NOINLINE void emit_depths(Batch& batch, const Projection& projection, Output& output) {
  const std::array<float*, 3> coarse = batch.coarse_points.data();
  const std::array<float*, 3> fine = batch.degree == 1 ? coarse : batch.vertices.data();
  for (const BatchSubcurve& item : batch.subcurves) {
    const Subcurve& subcurve = *item.subcurve;
    const glm::vec3 ahead{glm::clamp(projection.depth_row * subcurve.extent, -1e30, 1e30)};
    for (int i = 0; i < subcurve.point_count; i += lanes) {
      const std::size_t slot = subcurve.first_slot + i;
      const auto along = [&](int axis) HWY_ATTR { return load(&item.store->offsets[axis][slot]) * ahead[axis]; };
      const Floats weight = load(&item.store->weights[slot]);
      store((along(0) + along(1) + along(2)) * weight, coarse[0] + item.coarse_first + i);
      store(weight, coarse[1] + item.coarse_first + i);
    }
    const SlotRange whole{item.first, item.first + item.vertex_count, item.first_span, 0, 0};
    if (batch.degree > 1) store_by_span<K, blossom<K>>(batch, whole, batch.knots.data(), fine);
    const Floats center = all(projection.depth(subcurve.center));
    for (int i = 0; i < item.vertex_count; i += lanes) {
      store(center + load(fine[0] + item.first + i) / load(fine[1] + item.first + i), output.depths() + item.place + i);
    }
  }
}

template <class K>
float refine_curves(const Job& job, Batch& batch, float limit_px, Output& output) {
  stage_points<K>(batch);
  stage_spans<K>(batch);
  predict_knots<K>(batch, limit_px);
  float worst = insert_and_check<K>(batch, limit_px, true);
  while (batch.failure_count > 0) {
    worst = std::max(worst, mend<K>(batch, limit_px));
    worst = std::max(worst, insert_and_check<K>(batch, limit_px, false));
  }
  emit<K>(batch, batch.vertices, output);
  if (job.depths) emit_depths<typename K::Polynomial>(batch, job.frustum.projection(), output);
  return std::sqrt(worst);
}

/// A spline of degree 1 is its own control polygon.
template <class K>
float pass_polylines(const Job& job, Batch& batch, Output& output) {
  stage_points<K>(batch);
  for (BatchSubcurve& item : batch.subcurves) {
    item.first = item.coarse_first;
    item.vertex_count = item.subcurve->point_count;
  }
  emit<K>(batch, batch.coarse_points, output);
  if (job.depths) emit_depths<typename K::Polynomial>(batch, job.frustum.projection(), output);
  return 0;
}

template <bool Rational, int Degree = 2>
float refine_by_degree(const Job& job, Batch& batch, float limit_px, Output& output) {
  constexpr int last_unrolled_degree = 7;
  if (batch.degree == 1) return pass_polylines<Variant<1, Rational>>(job, batch, output);
  if constexpr (Degree > last_unrolled_degree) {
    return refine_curves<Variant<0, Rational>>(job, batch, limit_px, output);
  } else {
    return batch.degree == Degree ? refine_curves<Variant<Degree, Rational>>(job, batch, limit_px, output)
                                  : refine_by_degree<Rational, Degree + 1>(job, batch, limit_px, output);
  }
}

float refine_by_kind(const Job& job, Batch& batch, float limit_px, Output& output) {
  return batch.rational ? refine_by_degree<true>(job, batch, limit_px, output)
                        : refine_by_degree<false>(job, batch, limit_px, output);
}

}  // namespace
}  // namespace greville::insertion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace greville::insertion {

HWY_EXPORT(refine_by_kind);

float refine_batch(const Job& job, Batch& batch, float limit_px, Output& output) {
  return HWY_DYNAMIC_DISPATCH(refine_by_kind)(job, batch, limit_px, output);
}

}  // namespace greville::insertion
#endif
