#include "refine/curve/insertion/kernel.h"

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

template <class K>
float refine_curves(Batch& batch, float limit_px, Output& output) {
  stage_points<K>(batch);
  stage_spans<K>(batch);
  predict_knots<K>(batch, limit_px);
  float worst = insert_and_check<K>(batch, limit_px, true);
  while (batch.failure_count > 0) {
    worst = std::max(worst, mend<K>(batch, limit_px));
    worst = std::max(worst, insert_and_check<K>(batch, limit_px, false));
  }
  emit<K>(batch, batch.vertices, output);
  return std::sqrt(worst);
}

/// A spline of degree 1 is its own control polygon.
template <class K>
float pass_polylines(Batch& batch, Output& output) {
  stage_points<K>(batch);
  for (BatchSubcurve& item : batch.subcurves) {
    item.first = item.coarse_first;
    item.vertex_count = item.subcurve->point_count;
  }
  emit<K>(batch, batch.coarse_points, output);
  return 0;
}

template <bool Rational, int Degree = 2>
float refine_by_degree(Batch& batch, float limit_px, Output& output) {
  constexpr int last_unrolled_degree = 7;
  if (batch.degree == 1) return pass_polylines<Variant<1, Rational>>(batch, output);
  if constexpr (Degree > last_unrolled_degree) {
    return refine_curves<Variant<0, Rational>>(batch, limit_px, output);
  } else {
    return batch.degree == Degree ? refine_curves<Variant<Degree, Rational>>(batch, limit_px, output)
                                  : refine_by_degree<Rational, Degree + 1>(batch, limit_px, output);
  }
}

float refine_by_kind(Batch& batch, float limit_px, Output& output) {
  return batch.rational ? refine_by_degree<true>(batch, limit_px, output)
                        : refine_by_degree<false>(batch, limit_px, output);
}

}  // namespace
}  // namespace greville::insertion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace greville::insertion {

HWY_EXPORT(refine_by_kind);

float refine_batch(Batch& batch, float limit_px, Output& output) {
  return HWY_DYNAMIC_DISPATCH(refine_by_kind)(batch, limit_px, output);
}

}  // namespace greville::insertion
#endif
