// A grid's vertices and normals: knots go in along v for each row of the net, and then along u. Lanes run along v.
#if defined(GREVILLE_SURFACE_INSERT_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GREVILLE_SURFACE_INSERT_INL_H
#undef GREVILLE_SURFACE_INSERT_INL_H
#else
#define GREVILLE_SURFACE_INSERT_INL_H
#endif

#include "refine/surface/patch/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::surface::HWY_NAMESPACE {

/// Where `GridFields::rows` has the four coordinates of each thing that is taken along v.
inline constexpr int value_planes = 0;
inline constexpr int slope_planes = 4;
inline constexpr int blossom_planes = 8;

/// (weight × position, weight)
struct Weighted {
  Vectors position;
  Doubles weight;
};

template <bool Rational>
HWY_INLINE void add_times(Weighted& sum, const Weighted& term, Doubles factor) {
  sum.position = {hn::MulAdd(term.position.x, factor, sum.position.x),
                  hn::MulAdd(term.position.y, factor, sum.position.y),
                  hn::MulAdd(term.position.z, factor, sum.position.z)};
  if constexpr (Rational) sum.weight = hn::MulAdd(term.weight, factor, sum.weight);
}

/// The lanes' weights are laid out as a band over the net's columns, so that no point has to be gathered.
/// One line's weights are `stride` after the last one's.
template <bool Rational>
void combine_along_v(const Patch& patch, const std::vector<int>& firsts, const double* weights, int stride,
                     Planes& band_field, Planes& rows, int first_plane) {
  const int order = patch.axes[1].degree + 1;
  const int count = static_cast<int>(firsts.size());
  for (int j = 0; j < count; j += lanes) {
    const int used = std::min(lanes, count - j);
    const int first = firsts[j];
    const int width = firsts[j + used - 1] + order - first;
    band_field.fit(1, 1, width * lanes);
    double* band = band_field.row(0, 0);
    for (int k = 0; k < width; ++k) store(all(0), band + k * lanes);
    for (int lane = 0; lane < used; ++lane) {
      double* own = band + (firsts[j + lane] - first) * lanes + lane;
      for (int k = 0; k < order; ++k) own[k * lanes] = weights[(j + lane) * stride + k];
    }
    for (int row = 0; row < patch.axes[0].size(); ++row) {
      const glm::dvec4* points = &patch.point(0, row, first);
      Weighted sum{all_zero(), all(0)};
      for (int k = 0; k < width; ++k) {
        add_times<Rational>(sum, {{all(points[k].x), all(points[k].y), all(points[k].z)}, all(points[k].w)},
                            load(band + k * lanes));
      }
      store(sum.position, rows, first_plane, row, j);
      if constexpr (Rational) store(sum.weight, rows.row(first_plane + 3, row) + j);
    }
  }
}

template <bool Rational>
HWY_INLINE Weighted combine_along_u(const Planes& rows, int first_plane, int first, int order, const double* weights,
                                    int j) {
  Weighted sum{all_zero(), all(0)};
  for (int k = 0; k < order; ++k) {
    const Doubles weight = Rational ? load(rows.row(first_plane + 3, first + k) + j) : all(1);
    add_times<Rational>(sum, {load(rows, first_plane, first + k, j), weight}, all(weights[k]));
  }
  return sum;
}

template <bool Rational>
HWY_INLINE Vectors position_of(const Weighted& point) {
  // Lanes past the end have no weight.
  return Rational ? times(point.position, all(1) / hn::Max(point.weight, all(1e-300))) : point.position;
}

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

#endif
