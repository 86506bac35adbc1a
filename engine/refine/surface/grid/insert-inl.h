// A grid's vertices and normals: knots go in along v for each row of the net, and then along u. Lanes run along v.

#include "refine/surface/grid/kernel.h"
#include "refine/surface/patch/sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::surface::HWY_NAMESPACE {

/// Where `GridFields::rows` has the four coordinates of each thing that is taken along v.
inline constexpr int value_planes = 0;
inline constexpr int slope_planes = 4;
inline constexpr int blossom_planes = 8;

template <bool Rational>
void insert_grid(const Patch& patch, Stance stance, GridFields& fields) {
  const auto& [u, v] = fields.lines;
  const bool control = stance == Stance::control_points;
  const int order_v = patch.axes[1].degree + 1;
  fields.rows.fit(12, patch.axes[0].size(), v.count());
  combine_along_v<Rational>(patch, v.values.firsts, v.values.weights.data(), order_v, fields.band, fields.rows,
                            value_planes);
  combine_along_v<Rational>(patch, v.values.firsts, v.slopes.data(), order_v, fields.band, fields.rows, slope_planes);
  if (control)
    combine_along_v<Rational>(patch, v.blossoms.firsts, v.blossoms.weights.data(), order_v, fields.band, fields.rows,
                              blossom_planes);

  for (Planes* field : {&fields.feet, &fields.normals, &fields.offsets}) field->fit(3, u.count(), v.count());
  const int order = patch.axes[0].degree + 1;
  for (int i = 0; i < u.count(); ++i) {
    const int first = u.values.firsts[i];
    const double* values = &u.values.weights[i * order];
    for (int j = 0; j < v.count(); j += lanes) {
      const Vectors foot =
          position_of<Rational>(combine_along_u<Rational>(fields.rows, value_planes, first, order, values, j));
      const Weighted slope_u =
          combine_along_u<Rational>(fields.rows, value_planes, first, order, &u.slopes[i * order], j);
      const Weighted slope_v = combine_along_u<Rational>(fields.rows, slope_planes, first, order, values, j);
      const Vectors along_u = Rational ? minus(slope_u.position, times(foot, slope_u.weight)) : slope_u.position;
      const Vectors along_v = Rational ? minus(slope_v.position, times(foot, slope_v.weight)) : slope_v.position;
      const Vectors area = cross(along_u, along_v);
      const Doubles squared = dot(area, area);
      const Doubles longer = hn::Max(dot(along_u, along_u), dot(along_v, along_v));
      const auto clear = squared > all(least_squared_area) * longer * longer;
      store(foot, fields.feet, 0, i, j);
      store(times(area, hn::IfThenElseZero(clear, all(1) / hn::Sqrt(squared))), fields.normals, 0, i, j);
      Vectors offset = all_zero();
      if (control) {
        const Weighted vertex = combine_along_u<Rational>(fields.rows, blossom_planes, u.blossoms.firsts[i], order,
                                                          &u.blossoms.weights[i * order], j);
        offset = minus(position_of<Rational>(vertex), foot);
      }
      store(offset, fields.offsets, 0, i, j);
    }
  }
}

}  // namespace greville::surface::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
