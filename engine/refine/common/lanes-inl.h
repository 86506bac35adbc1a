// The vocabulary of all vector kernels, on top of Highway. A kernel.cpp includes its -inl.h files once for each
// instruction set, so only those that it reaches by two ways need the guard below.
#if defined(GREVILLE_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GREVILLE_LANES_INL_H
#undef GREVILLE_LANES_INL_H
#else
#define GREVILLE_LANES_INL_H
#endif

#include <hwy/highway.h>

#include <algorithm>
#include <array>

#include "refine/common/padding.h"

HWY_BEFORE_NAMESPACE();
namespace greville::simd::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

template <class T>
using TagOf = hn::CappedTag<T, max_lanes<T>>;
using FloatTag = TagOf<float>;
using IntTag = hn::RebindToSigned<FloatTag>;
using Floats = hn::Vec<FloatTag>;
using Doubles = hn::Vec<TagOf<double>>;
using Mask = hn::Mask<FloatTag>;

template <class T>
HWY_INLINE auto load(const T* from) {
  return hn::LoadU(TagOf<T>{}, from);
}
template <class T>
HWY_INLINE void store(hn::Vec<TagOf<T>> values, T* to) {
  hn::StoreU(values, TagOf<T>{}, to);
}
template <class V>
HWY_INLINE auto largest_lane(V values) {
  return hn::GetLane(hn::MaxOfLanes(hn::DFromV<V>{}, values));
}

/// For kernels in single precision, which work on screen.
namespace floats {
inline constexpr int lanes = static_cast<int>(hn::MaxLanes(FloatTag{}));

HWY_INLINE Floats all(float value) {
  return hn::Set(FloatTag{}, value);
}

/// A vector in the plane, in each lane.
struct Planar {
  Floats x;
  Floats y;
};

HWY_INLINE Planar operator-(const Planar& a, const Planar& b) {
  return {a.x - b.x, a.y - b.y};
}
HWY_INLINE Planar operator*(const Planar& a, Floats factor) {
  return {a.x * factor, a.y * factor};
}
HWY_INLINE Floats dot(const Planar& a, const Planar& b) {
  return hn::MulAdd(a.x, b.x, a.y * b.y);
}
HWY_INLINE Floats cross(const Planar& a, const Planar& b) {
  return hn::MulSub(a.x, b.y, a.y * b.x);
}

/// a b + c
HWY_INLINE Floats mul_add(Floats a, Floats b, Floats c) {
  return hn::MulAdd(a, b, c);
}
HWY_INLINE Planar mul_add(const Planar& a, Floats b, const Planar& c) {
  return {mul_add(a.x, b, c.x), mul_add(a.y, b, c.y)};
}
/// c - a b
HWY_INLINE Floats mul_off(Floats a, Floats b, Floats c) {
  return hn::NegMulAdd(a, b, c);
}
HWY_INLINE Planar mul_off(const Planar& a, Floats b, const Planar& c) {
  return {mul_off(a.x, b, c.x), mul_off(a.y, b, c.y)};
}
HWY_INLINE Floats operator*(Floats a, float b) {
  return a * all(b);
}
HWY_INLINE Planar operator+(const Planar& a, const Planar& b) {
  return {a.x + b.x, a.y + b.y};
}
/// To a few thousandths, so for estimates only.
HWY_INLINE Floats rough_inverse_sqrt(Floats a) {
  return hn::ApproximateReciprocalSqrt(a);
}

HWY_INLINE Mask operator&(Mask a, Mask b) {
  return hn::And(a, b);
}
HWY_INLINE Mask operator|(Mask a, Mask b) {
  return hn::Or(a, b);
}
HWY_INLINE Mask but_not(Mask a, Mask b) {
  return hn::AndNot(b, a);
}
HWY_INLINE bool any(Mask a) {
  return !hn::AllFalse(FloatTag{}, a);
}
HWY_INLINE Mask first_lanes(int count) {
  return hn::FirstN(FloatTag{}, std::min(count, lanes));
}
HWY_INLINE Floats choose(Mask where, Floats yes, Floats no) {
  return hn::IfThenElse(where, yes, no);
}
HWY_INLINE Planar choose(Mask where, const Planar& yes, const Planar& no) {
  return {choose(where, yes.x, no.x), choose(where, yes.y, no.y)};
}
/// 0 elsewhere.
HWY_INLINE Floats only(Mask where, Floats a) {
  return hn::IfThenElseZero(where, a);
}

}  // namespace floats

/// For kernels in double precision, which work in the model.
namespace doubles {
using Tag = TagOf<double>;
inline constexpr int lanes = static_cast<int>(hn::MaxLanes(Tag{}));

HWY_INLINE Doubles all(double value) {
  return hn::Set(Tag{}, value);
}

/// A vector in space in each lane.
struct Vectors {
  Doubles x;
  Doubles y;
  Doubles z;
};

HWY_INLINE Vectors all_zero() {
  return {all(0), all(0), all(0)};
}
HWY_INLINE Vectors plus(const Vectors& a, const Vectors& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
HWY_INLINE Vectors minus(const Vectors& a, const Vectors& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
HWY_INLINE Vectors times(const Vectors& a, Doubles factor) {
  return {a.x * factor, a.y * factor, a.z * factor};
}
HWY_INLINE Vectors larger(const Vectors& a, const Vectors& b) {
  return {hn::Max(a.x, b.x), hn::Max(a.y, b.y), hn::Max(a.z, b.z)};
}
HWY_INLINE Vectors smaller(const Vectors& a, const Vectors& b) {
  return {hn::Min(a.x, b.x), hn::Min(a.y, b.y), hn::Min(a.z, b.z)};
}
HWY_INLINE Vectors choose(hn::Mask<Tag> first, const Vectors& a, const Vectors& b) {
  return {hn::IfThenElse(first, a.x, b.x), hn::IfThenElse(first, a.y, b.y), hn::IfThenElse(first, a.z, b.z)};
}
HWY_INLINE Doubles dot(const Vectors& a, const Vectors& b) {
  return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}
HWY_INLINE Vectors cross(const Vectors& a, const Vectors& b) {
  return {hn::MulSub(a.y, b.z, a.z * b.y), hn::MulSub(a.z, b.x, a.x * b.z), hn::MulSub(a.x, b.y, a.y * b.x)};
}

}  // namespace doubles

}  // namespace greville::simd::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
