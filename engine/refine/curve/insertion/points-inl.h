// Homogeneous points in lanes, and the variants of degree and weights that the insertion kernel is compiled for.
#if defined(GREVILLE_INSERTION_POINTS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GREVILLE_INSERTION_POINTS_INL_H
#undef GREVILLE_INSERTION_POINTS_INL_H
#else
#define GREVILLE_INSERTION_POINTS_INL_H
#endif

#include "refine/common/lanes-inl.h"
#include "refine/curve/insertion/batch.h"

HWY_BEFORE_NAMESPACE();
namespace greville::insertion::HWY_NAMESPACE {
using namespace simd::HWY_NAMESPACE;
using namespace simd::HWY_NAMESPACE::floats;

/// What a kernel is compiled for. With the degree known, its loops unroll and its arrays live in registers.
/// `FixedDegree` 0 takes any degree.
template <int FixedDegree, bool Rational>
struct Variant {
  using Polynomial = Variant<FixedDegree, false>;
  static constexpr bool rational = Rational;
  static constexpr int channels = Rational ? 3 : 2;
  static constexpr int most_points = (FixedDegree > 0 ? FixedDegree : max_degree) + 1;
  /// The prediction takes the density as constant on each of this many cells of a span.
  static constexpr int cells = FixedDegree == 0 ? 16 : FixedDegree > 3 ? 8 : 6;

  static HWY_INLINE int degree(const Batch& batch) { return FixedDegree > 0 ? FixedDegree : batch.degree; }
};

/// Like `store`, it may write up to a vector past the end.
HWY_INLINE void copy(const float* from, int count, float* to) {
  for (int i = 0; i < count; i += lanes) store(load(from + i), to + i);
}

HWY_INLINE void fill(float value, int count, float* to) {
  for (int i = 0; i < count; i += lanes) store(all(value), to + i);
}

/// A homogeneous point or derivative, in each lane.
template <class K>
using Homogeneous = std::array<Floats, K::channels>;

template <class K>
HWY_INLINE Homogeneous<K> load_point(const std::array<float*, 3>& channels, int slot) {
  Homogeneous<K> point;
  for (int c = 0; c < K::channels; ++c) point[c] = load(channels[c] + slot);
  return point;
}

template <class K>
HWY_INLINE Planar project(const Homogeneous<K>& point) {
  if constexpr (K::rational) return Planar{point[0], point[1]} * (all(1) / point[2]);
  return {point[0], point[1]};
}

/// The planar part of a homogeneous derivative, once the origin has moved to `origin`.
template <class K>
HWY_INLINE Planar seen_from(const Planar& origin, const Homogeneous<K>& derivative) {
  if constexpr (K::rational) {
    return {hn::NegMulAdd(origin.x, derivative[2], derivative[0]),
            hn::NegMulAdd(origin.y, derivative[2], derivative[1])};
  }
  return {derivative[0], derivative[1]};
}

/// Keeps 0 / 0 out of a quotient of squared pixels.
inline constexpr float tiny_square = 1e-20F;

}  // namespace greville::insertion::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
