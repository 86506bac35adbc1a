#include "refine/surface/grid/kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "refine/surface/grid/kernel.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.

#include "refine/surface/grid/check-inl.h"
#include "refine/surface/grid/insert-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::surface::HWY_NAMESPACE {
namespace {

void pin_sides(const GridRules& rules, GridFields& fields) {
  const glm::ivec2 last{fields.lines[0].count() - 1, fields.lines[1].count() - 1};
  for (int end = 0; end < 2; ++end) {
    for (int j = 0; rules.pinned[end] && j <= last.y; ++j) fields.offsets.set_vector(end * last.x, j, glm::dvec3{0});
    for (int i = 0; rules.pinned[2 + end] && i <= last.x; ++i)
      fields.offsets.set_vector(i, end * last.y, glm::dvec3{0});
  }
}

double insert_and_check(const Patch& patch, const CurvatureMap& map, const GridRules& rules, GridFields& fields) {
  patch.rational ? insert_grid<true>(patch, rules.stance, fields) : insert_grid<false>(patch, rules.stance, fields);
  spread_tiles(map, rules, fields);
  rules.stance == Stance::both_sides ? shift_to_both_sides(fields) : pin_sides(rules, fields);
  return std::sqrt(check_cells(map, rules, fields));
}

}  // namespace
}  // namespace greville::surface::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace greville::surface {

HWY_EXPORT(insert_and_check);

double run_kernel(const Patch& patch, const CurvatureMap& map, const GridRules& rules, GridFields& fields) {
  return HWY_DYNAMIC_DISPATCH(insert_and_check)(patch, map, rules, fields);
}

}  // namespace greville::surface
#endif
