// Place: the kernel's first pass. It takes segments to the screen, and gives a column to each that floats can refine.

#include <hwy/cache_control.h>

#include <algorithm>
#include <utility>

#include "refine/curve/stepping/arcs-inl.h"
#include "refine/curve/stepping/table.h"

HWY_BEFORE_NAMESPACE();
namespace greville::stepping::HWY_NAMESPACE {

/// Past this spread of weights in a segment, it is cut.
inline constexpr float least_weight = 1.0F / 64;
/// So it is where rounding takes more of the tolerance than this. A part costs as much as a whole vector of segments.
inline constexpr float most_rounding_share = 0.4F;

template <bool Rational>
HWY_INLINE void place_origins(const Segments& segments, const Projection projection, Table& table) {
  const double* HWY_RESTRICT x = segments.origin(0);
  const double* HWY_RESTRICT y = segments.origin(1);
  const double* HWY_RESTRICT z = segments.origin(2);
  float* HWY_RESTRICT to = table.origins.data();
  const std::size_t stride = table.stride;
  const int count = segments.count();
  for (int i = 0; i < count; ++i) {
    const double dx = x[i] - projection.target.x;
    const double dy = y[i] - projection.target.y;
    const double dz = z[i] - projection.target.z;
    const auto along = [&](const glm::dvec3& row) HWY_ATTR { return row.x * dx + row.y * dy + row.z * dz; };
    const double inverse_w = Rational ? 1 / (1 + along(projection.w_row)) : 1;
    to[i] = static_cast<float>(along(projection.x_row) * inverse_w);
    to[stride + i] = static_cast<float>(along(projection.y_row) * inverse_w);
    if (Rational) to[2 * stride + i] = static_cast<float>(inverse_w);
  }
}

/// What a vector's control points cover, relative to their first.
struct ScreenHull {
  Planar low;
  Planar high;
  Floats least_weight;
  Floats most_weight;
};

/// A request in floats, for what is in a set's units.
struct FloatView {
  std::array<glm::vec3, 3> rows;
  float scale;
  float depth_scale;
  glm::vec2 seen;
  glm::vec2 guard;
  float other_rounding;
  /// What that leaves of the finest tolerance, and what it takes.
  float left;
  float taken;

  FloatView(const Request& request, double unit)
      : rows{request.projection.x_row * unit, request.projection.y_row * unit, request.projection.w_row * unit},
        scale(static_cast<float>(glm::length(request.projection.x_row) * unit)),
        depth_scale(static_cast<float>(glm::length(request.projection.w_row) * unit)),
        seen(request.job.frustum.seen()),
        guard(request.job.frustum.guard()),
        other_rounding(static_cast<float>(request.job.output_rounding_px() + request.round_off_px)),
        left(static_cast<float>(less_rounding(request.job.coarseness.finest_px(), other_rounding))),
        taken(static_cast<float>(request.job.coarseness.finest_px()) - left) {}
};

template <class S>
HWY_INLINE ScreenHull place_points(const Segments& segments, int first, const FloatView& view, const Planar& origin,
                                   Floats inverse_w, const Columns& columns) {
  const auto weight_of = [&](int point) HWY_ATTR {
    return segments.rational ? load(segments.row(segments.point_row(point) + 3) + first) : all(1);
  };
  ScreenHull hull{{all(0), all(0)}, {all(0), all(0)}, all(1), all(1)};
  if constexpr (S::rational) {
    hull.least_weight = hull.most_weight = weight_of(0);
    columns.set(S::row(0, 2), hull.least_weight);
  }
  if constexpr (!S::cubic) columns.set(S::row(0, 0), hull.low);
  for (int i = 1; i <= (S::cubic ? 3 : segments.degree); ++i) {
    const float* from = segments.row(segments.point_row(i)) + first;
    const Floats x = load(from);
    const Floats y = load(from + segments.stride());
    const Floats z = load(from + 2 * segments.stride());
    const auto along = [&](const glm::vec3& row)
                           HWY_ATTR { return mul_add(x, all(row.x), mul_add(y, all(row.y), z * row.z)); };
    Planar point{along(view.rows[0]), along(view.rows[1])};
    Planar seen = point;
    if constexpr (S::rational) {
      const Floats deeper = along(view.rows[2]);
      const Floats weight = mul_add(deeper, inverse_w, weight_of(i));
      point = mul_off(origin, deeper, point) * inverse_w;
      seen = point * (all(1) / weight);
      hull.least_weight = hn::Min(hull.least_weight, weight);
      hull.most_weight = hn::Max(hull.most_weight, weight);
      columns.set(S::row(i, 2), weight);
    }
    columns.set(S::row(i, 0), point);
    hull.low = {hn::Min(hull.low.x, seen.x), hn::Min(hull.low.y, seen.y)};
    hull.high = {hn::Max(hull.high.x, seen.x), hn::Max(hull.high.y, seen.y)};
  }
  return hull;
}

template <class S>
HWY_INLINE void to_taylor(const Columns& columns) {
  for (int c = 0; c < S::channels; ++c) {
    const Floats first = c == 2 ? columns.get(S::row(1, c)) - columns.get(S::row(0, c)) : columns.get(S::row(1, c));
    const Floats second = columns.get(S::row(2, c)) - columns.get(S::row(1, c));
    const Floats third = columns.get(S::row(3, c)) - columns.get(S::row(2, c));
    columns.set(S::row(1, c), first * 3);
    columns.set(S::row(2, c), (second - first) * 3);
    columns.set(S::row(3, c), (third - second) - (second - first));
  }
}

/// Turns the Bézier points of degree p into all but the last of them, followed by their p differences, each times its
/// binomial coefficient of degree p - 1.
template <class S>
HWY_INLINE void to_terms(const Columns& columns, int degree) {
  for (int c = 0; c < S::channels; ++c) {
    Floats next = columns.get(S::row(degree, c));
    double binomial = 1;
    for (int i = degree - 1; i >= 0; --i) {
      const Floats here = columns.get(S::row(i, c));
      columns.set(S::row(i, c), here * static_cast<float>(binomial));
      columns.set(S::row(degree + i, c), (next - here) * static_cast<float>(binomial));
      next = here;
      binomial *= static_cast<double>(i) / (degree - i);
    }
  }
}

/// Of Hermite interpolation: the fourth derivative over 384.
template <class S>
HWY_INLINE Floats remainder_of(const Columns& columns, int degree, const ScreenHull& hull, Floats limit) {
  std::array<Floats, 3> most{all(0), all(0), all(0)};
  for (int c = 0; c < S::channels; ++c) {
    std::array<Floats, 3> differences{all(0), all(0), all(0)};
    for (int i = 0; i < degree; ++i) {
      Floats next = columns.get(S::row(i + 1, c)) - columns.get(S::row(i, c));
      for (Floats& earlier : differences) next = next - std::exchange(earlier, next);
      if (i >= 3) most[c] = hn::Max(most[c], hn::Abs(next));
    }
  }
  Floats total = hn::Sqrt(square({most[0], most[1]}));
  if constexpr (S::rational)
    total = mul_add(most[2], hn::Sqrt(square(hull.high - hull.low)) + limit, total) / hull.least_weight;
  const auto p = static_cast<float>(degree);
  return total * (p * (p - 1) * (p - 2) * (p - 3) / 384);
}

HWY_INLINE Floats tolerance_of(const Coarseness& coarseness, const Planar& low, const Planar& high) {
  const Floats least = all(static_cast<float>(coarseness.least_px));
  if (coarseness.even()) return least;
  const glm::vec2 focus{coarseness.falloff.focus};
  const Planar gap{hn::Max(hn::Max(low.x - all(focus.x), all(focus.x) - high.x), all(0)),
                   hn::Max(hn::Max(low.y - all(focus.y), all(focus.y) - high.y), all(0))};
  const Floats weight = mul_add(hn::Sqrt(square(gap)), all(static_cast<float>(coarseness.falloff.per_px)), all(1));
  return hn::Max(least, weight * static_cast<float>(coarseness.focus_px));
}

struct Culling {
  Mask placed;
  Mask unseen;
};

/// Fills the columns from the segments that start at `first`.
template <class S>
HWY_INLINE Culling place_vector(const Segments& segments, int first, const FloatView& view,
                                const Coarseness& coarseness, const Columns& origins, const Columns& columns) {
  const Planar origin = origins.pair(0);
  const Floats inverse_w = origins.get(2);
  const ScreenHull hull = place_points<S>(segments, first, view, origin, inverse_w, columns);
  const Planar low = origin + hull.low;
  const Planar high = origin + hull.high;
  const Floats distance = hn::Abs(origin.x) + hn::Abs(origin.y);

  Floats scale = all(view.scale);
  Floats rounding = load(segments.row(Segments::rounding) + first);
  if constexpr (S::rational) {
    scale = mul_add(distance, all(view.depth_scale), scale) * hn::Abs(inverse_w);
    rounding = rounding * (hn::Max(hull.most_weight, all(1)) * 2 / hull.least_weight);
  }
  rounding = rounding * scale;

  // A comparison with NaN fails, which leaves the segment to be cut in double precision.
  const Floats beyond =
      hn::Max(hn::Max(low.x, all(0) - high.x) - all(view.seen.x), hn::Max(low.y, all(0) - high.y) - all(view.seen.y));
  const Floats outside =
      hn::Max(hn::Max(high.x, all(0) - low.x) - all(view.guard.x), hn::Max(high.y, all(0) - low.y) - all(view.guard.y));
  Culling culling{(outside <= all(0)) & (rounding <= all(most_rounding_share * view.left)),
                  mul_add(distance, all(1e-6F), rounding) < beyond};
  if constexpr (S::rational) {
    const Mask even = hn::Max(hull.most_weight, all(1)) * least_weight <= hull.least_weight;
    const Mask behind = inverse_w < all(0);
    const Mask clear_of_eye = inverse_w < all(static_cast<float>(least_weight / near_w));
    culling = {but_not(culling.placed & even & clear_of_eye, behind), (culling.unseen | behind) & even};
  }
  culling.placed = but_not(culling.placed, culling.unseen);
  if (!any(culling.placed)) return culling;

  const Floats tolerance = tolerance_of(coarseness, low, high);
  const Floats allowance = rounding + all(view.other_rounding);
  const Floats limit = tolerance - all(view.taken) - rounding;
  if constexpr (S::cubic) {
    to_taylor<S>(columns);
  } else {
    columns.set(Table::remainder, remainder_of<S>(columns, segments.degree, hull, limit));
    to_terms<S>(columns, segments.degree);
  }
  const Floats need = load(segments.row(Segments::need) + first);
  columns.set(Table::number, load(segments.row(Segments::number) + first));
  columns.set(Table::smooth_ends, load(segments.row(Segments::smooth_ends) + first));
  columns.set(Table::origin_x, origin);
  columns.set(Table::limit, limit);
  columns.set(Table::allowance, allowance);
  columns.set(Table::first_step, rough_inverse_sqrt(mul_add(need * need, scale / limit, all(1))));
  return culling;
}

/// Fills the rows from `depth_row` on.
HWY_INLINE void place_depths(const Segments& segments, int first, const Projection& projection, int depth_row,
                             const Columns& columns) {
  for (int lane = 0; lane < lanes; ++lane) {
    const int column = first + lane;
    columns.first[depth_row * columns.stride + lane] =
        projection.depth({segments.origin(0)[column], segments.origin(1)[column], segments.origin(2)[column]});
  }
  const glm::vec3 ahead{projection.depth_row * segments.unit};
  for (int i = 0; i <= segments.degree; ++i) {
    const auto row = [&](int axis) HWY_ATTR { return load(segments.row(segments.point_row(i) + axis) + first); };
    const Floats deeper =
        i > 0 ? mul_add(row(0), all(ahead.x), mul_add(row(1), all(ahead.y), row(2) * ahead.z)) : all(0);
    columns.set(depth_row + 1 + 2 * i, {deeper, segments.rational ? row(3) : all(1)});
  }
}

/// Moves the columns that are kept to the front of their vector.
HWY_INLINE void close_gaps(const Columns& columns, Mask kept, int first_row, int end_row) {
  for (int row = first_row; row < end_row; ++row) columns.set(row, hn::Compress(columns.get(row), kept));
}

template <class S>
HWY_NOINLINE void place(const Segments& segments, const Request& request, Table& table) {
  const int count = segments.count();
  const int depth_row = S::row(S::cubic ? 4 : 2 * segments.degree, 0);
  // A piece that was cut is on screen, and has lost its depths.
  const bool depths = request.job.depths && request.projection.depth_row != glm::dvec3{0};
  table.depth_row = depths ? depth_row : 0;
  table.weighted = segments.rational;
  const int end_row = depth_row + (depths ? 3 + 2 * segments.degree : 0);
  table.degree = segments.degree;
  table.rational = S::rational;
  table.lanes = lanes;
  // An odd number of cache lines, so that the rows do not compete for the same sets of the cache.
  table.stride = (segments.stride() | 31) + 17;
  table.rows.resize(std::max(table.rows.size(), end_row * table.stride));
  table.places.resize(std::max(table.places.size(), table.stride));
  table.columns.assign(count, hidden);
  table.count = 0;
  const FloatView view{request, segments.unit};
  const Coarseness coarseness = request.job.coarseness;
  table.origins.resize(std::max(table.origins.size(), 3 * table.stride));
  // The rows are too many and too short for the processor's own prefetching.
  for (std::size_t i = 0; i < segments.rows.size(); i += 16) hwy::Prefetch(&segments.rows[i]);
  place_origins<S::rational>(segments, request.projection, table);
  for (int first = 0; first < count; first += lanes) {
    const Columns columns = columns_of(table, table.count);
    const Culling culling =
        place_vector<S>(segments, first, view, coarseness, {&table.origins[first], table.stride}, columns);
    const Mask real = first_lanes(count - first);
    const Mask placed = culling.placed & real;
    if (const Mask unfit = but_not(but_not(real, placed), culling.unseen); any(unfit)) {
      std::array<float, lanes> numbers;
      store(choose(unfit, load(segments.row(Segments::number) + first), all(-1)), numbers.data());
      for (const float number : numbers) {
        if (number >= 0) table.columns[static_cast<int>(number)] = needs_cutting;
      }
    }
    if (depths && any(placed)) place_depths(segments, first, request.projection, depth_row, columns);
    if (any(placed) && any(but_not(real, placed))) {
      close_gaps(columns, placed, 0, Table::placed_rows);
      close_gaps(columns, placed, Table::points, end_row);
    }
    table.count += static_cast<int>(hn::CountTrue(FloatTag{}, placed));
  }
  const float* numbers = table.row(Table::number);
  for (int column = 0; column < table.count; ++column) table.columns[static_cast<int>(numbers[column])] = column;
}

}  // namespace greville::stepping::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
