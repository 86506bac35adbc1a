// The stepping kernel's table, as lanes see it.

#include "refine/common/lanes-inl.h"
#include "refine/curve/stepping/table.h"

HWY_BEFORE_NAMESPACE();
namespace greville::stepping::HWY_NAMESPACE {
using namespace simd::HWY_NAMESPACE;
using namespace simd::HWY_NAMESPACE::floats;

/// GCC copies a whole structure of vectors through memory, in small pieces. So results are filled in, not returned.
HWY_INLINE void assign(Planar& to, const Planar& from) {
  to.x = from.x;
  to.y = from.y;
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
