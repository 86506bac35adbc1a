// Vocabulary for the stepping kernel's passes, on top of the insertion kernel's. It is included once for each
// instruction set.
#if defined(GREVILLE_STEPPING_LANES_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GREVILLE_STEPPING_LANES_INL_H
#undef GREVILLE_STEPPING_LANES_INL_H
#else
#define GREVILLE_STEPPING_LANES_INL_H
#endif

#include "refine/curve/insertion/lanes-inl.h"
#include "refine/curve/stepping/table.h"

HWY_BEFORE_NAMESPACE();
namespace greville::stepping::HWY_NAMESPACE {
namespace hn = hwy::HWY_NAMESPACE;
namespace general = insertion::HWY_NAMESPACE;

using general::all, general::lanes, general::load, general::store;
using general::Floats, general::FloatTag, general::IntTag, general::Mask, general::Planar;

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
/// GCC copies a whole structure of vectors through memory, in small pieces. So results are filled in, not returned.
HWY_INLINE void assign(Planar& to, const Planar& from) {
  to.x = from.x;
  to.y = from.y;
}
/// 0 elsewhere.
HWY_INLINE Floats only(Mask where, Floats a) {
  return hn::IfThenElseZero(where, a);
}

/// Keeps 0 / 0 out of quotients of small powers of a pixel.
inline constexpr float tiny = 1e-30F;

/// The squared length, which can be divided by.
HWY_INLINE Floats square(const Planar& a) {
  return mul_add(a.x, a.x, mul_add(a.y, a.y, all(tiny)));
}

/// One vector's columns of a table.
struct Columns {
  float* first;
  std::size_t stride;

  [[nodiscard]] HWY_INLINE Floats get(int row) const { return load(first + row * stride); }
  [[nodiscard]] HWY_INLINE Planar pair(int row) const { return {get(row), get(row + 1)}; }
  HWY_INLINE void set(int row, Floats values) const { store(values, first + row * stride); }
  HWY_INLINE void set(int row, const Planar& values) const {
    set(row, values.x);
    set(row + 1, values.y);
  }

  [[nodiscard]] HWY_INLINE Mask smooth_end() const { return all(1.5F) < get(Table::smooth_ends); }
  [[nodiscard]] HWY_INLINE Mask smooth_start() const {
    return all(0.5F) < get(Table::smooth_ends) - only(smooth_end(), all(2));
  }
};

HWY_INLINE Columns columns_of(Table& table, int first) {
  return {table.rows.data() + first, table.stride};
}

}  // namespace greville::stepping::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
