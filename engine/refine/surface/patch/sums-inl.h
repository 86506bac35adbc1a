// Weighted sums of a patch's control points, along v and then along u. Lanes run along v.
#if defined(GREVILLE_SURFACE_SUMS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GREVILLE_SURFACE_SUMS_INL_H
#undef GREVILLE_SURFACE_SUMS_INL_H
#else
#define GREVILLE_SURFACE_SUMS_INL_H
#endif

#include "refine/common/lanes-inl.h"
#include "refine/surface/patch/patch.h"
#include "refine/surface/patch/planes.h"

HWY_BEFORE_NAMESPACE();
namespace greville::surface::HWY_NAMESPACE {
using namespace simd::HWY_NAMESPACE;
using namespace simd::HWY_NAMESPACE::doubles;

using simd::HWY_NAMESPACE::load, simd::HWY_NAMESPACE::store;

HWY_INLINE Vectors load(const Planes& field, int first_plane, int i, int j) {
  return {load(field.row(first_plane, i) + j), load(field.row(first_plane + 1, i) + j),
          load(field.row(first_plane + 2, i) + j)};
}

HWY_INLINE void store(const Vectors& a, Planes& field, int first_plane, int i, int j) {
  store(a.x, field.row(first_plane, i) + j);
  store(a.y, field.row(first_plane + 1, i) + j);
  store(a.z, field.row(first_plane + 2, i) + j);
}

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

}  // namespace greville::surface::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
