// Vocabulary for the grid kernel's passes. Like them, it is included once for each instruction set.
#if defined(GREVILLE_SURFACE_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GREVILLE_SURFACE_LANES_INL_H
#undef GREVILLE_SURFACE_LANES_INL_H
#else
#define GREVILLE_SURFACE_LANES_INL_H
#endif

#include <hwy/highway.h>

#include "refine/surface/grid/kernel.h"

HWY_BEFORE_NAMESPACE();
namespace greville::surface::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<double, max_lanes>;
using Doubles = hn::Vec<Tag>;
inline constexpr int lanes = static_cast<int>(hn::MaxLanes(Tag{}));

HWY_INLINE Doubles all(double value) {
  return hn::Set(Tag{}, value);
}

HWY_INLINE Doubles load(const double* from) {
  return hn::LoadU(Tag{}, from);
}

HWY_INLINE void store(Doubles values, double* to) {
  hn::StoreU(values, Tag{}, to);
}

HWY_INLINE double largest_lane(Doubles values) {
  return hn::GetLane(hn::MaxOfLanes(Tag{}, values));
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

HWY_INLINE Vectors load(const Planes& field, int first_plane, int i, int j) {
  return {load(field.row(first_plane, i) + j), load(field.row(first_plane + 1, i) + j),
          load(field.row(first_plane + 2, i) + j)};
}

HWY_INLINE void store(const Vectors& a, Planes& field, int first_plane, int i, int j) {
  store(a.x, field.row(first_plane, i) + j);
  store(a.y, field.row(first_plane + 1, i) + j);
  store(a.z, field.row(first_plane + 2, i) + j);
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

}  // namespace greville::surface::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
