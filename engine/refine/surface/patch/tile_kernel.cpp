// Boxes around the derivatives of a patch's tiles, with a tile in each lane.
//
// Guarantee: a derivative lies in its box everywhere on the tile, in exact arithmetic. The boxes close in on it as the
// tile shrinks.
// Source: a polynomial lies in the hull of its Bernstein coefficients. For S = H / w, Leibniz's rule gives
// S' = (H' - w' S) / w and S'' = (H'' - 2 w' S' - w'' S) / w.
#include "refine/surface/patch/tile_kernel.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "refine/surface/patch/tile_kernel.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.

#include "refine/surface/patch/sums-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::surface::HWY_NAMESPACE {

struct Intervals {
  Doubles low;
  Doubles high;
};

struct Boxes {
  Vectors low;
  Vectors high;
};

using doubles::minus, doubles::times;

HWY_INLINE Boxes minus(const Boxes& a, const Boxes& b) {
  return {minus(a.low, b.high), minus(a.high, b.low)};
}

HWY_INLINE Boxes times(const Boxes& a, const Intervals& factor) {
  const std::array<Vectors, 4> ends{times(a.low, factor.low), times(a.low, factor.high), times(a.high, factor.low),
                                    times(a.high, factor.high)};
  return {smaller(smaller(ends[0], ends[1]), smaller(ends[2], ends[3])),
          larger(larger(ends[0], ends[1]), larger(ends[2], ends[3]))};
}

HWY_INLINE Vectors reach_of(const Boxes& a) {
  return larger(times(a.low, all(-1)), a.high);
}

HWY_INLINE Weighted minus(const Weighted& a, const Weighted& b) {
  return {minus(a.position, b.position), a.weight - b.weight};
}

/// The weighted point moved back by `step`.
HWY_INLINE Weighted less(const Weighted& point, const Vectors& step) {
  return {minus(point.position, times(step, point.weight)), point.weight};
}

struct TileHull {
  Boxes boxes;
  Intervals weights;
};

HWY_INLINE TileHull empty_hull() {
  return {{{all(1e300), all(1e300), all(1e300)}, {all(-1e300), all(-1e300), all(-1e300)}}, {all(1e300), all(-1e300)}};
}

HWY_INLINE void include(TileHull& hull, const Weighted& point) {
  hull.boxes = {smaller(hull.boxes.low, point.position), larger(hull.boxes.high, point.position)};
  hull.weights = {hn::Min(hull.weights.low, point.weight), hn::Max(hull.weights.high, point.weight)};
}

/// By a factor that is not negative.
HWY_INLINE TileHull scaled(const TileHull& hull, Doubles factor) {
  return {{times(hull.boxes.low, factor), times(hull.boxes.high, factor)},
          {hull.weights.low * factor, hull.weights.high * factor}};
}

struct Derivatives {
  Boxes first;
  Boxes second;
};

/// The Bézier nets of tiles (i, j) and on.
template <bool Rational>
struct TileNets {
  const std::array<TileAxis, 2>& axes;
  const Planes& points;
  glm::ivec2 degrees;
  int i;
  int j;

  [[nodiscard]] HWY_INLINE Weighted point(int axis, int along, int across) const {
    const int index = axis == 0 ? along * (degrees.y + 1) + across : across * (degrees.y + 1) + along;
    return {load(points, 0, 0, index * lanes), Rational ? load(points.row(3, 0) + index * lanes) : all(1)};
  }
  /// At the start (0) or the end (1) of each axis.
  [[nodiscard]] HWY_INLINE Vectors corner(int axis, int along, int across) const {
    return position_of<Rational>(point(axis, along * degrees[axis], across * degrees[1 - axis]));
  }
  [[nodiscard]] HWY_INLINE Doubles reparametrization(int axis, int plane) const {
    return axis == 0 ? all(axes[0].reparametrizations.row(plane, 0)[i])
                     : load(axes[1].reparametrizations.row(plane, 0) + j);
  }
};

/// Around the derivatives along an axis of the tile itself, or `OnLength` of the tile less its chord times the
/// reparametrization.
template <bool Rational, bool OnLength>
Derivatives enclose(const TileNets<Rational>& net, int axis, const std::array<Vectors, 2>& chords) {
  const int degree = net.degrees[axis];
  const int last = net.degrees[1 - axis];
  const auto point = [&](int along, int across) HWY_ATTR {
    const Weighted own = net.point(axis, along, across);
    return OnLength ? less(own, times(chords[axis], net.reparametrization(axis, TileAxis::coefficients + along))) : own;
  };
  // Taking away a line across the tile changes no derivative along it, and keeps a long tile's positions small.
  // That line times the weight has one degree more.
  const Vectors start = times(plus(net.corner(axis, 0, 0), net.corner(axis, 1, 0)), all(0.5));
  const Vectors end = plus(start, chords[1 - axis]);
  TileHull positions = empty_hull();
  TileHull first = empty_hull();
  TileHull second = degree > 1 ? empty_hull() : scaled(first, all(0));
  for (int across = 0; across <= last + (Rational ? 1 : 0); ++across) {
    Weighted previous{all_zero(), all(0)};
    Weighted previous_step = previous;
    for (int along = 0; along <= degree; ++along) {
      Weighted own{all_zero(), all(0)};
      if constexpr (Rational) {
        const double share = across / (last + 1.0);
        add_times<true>(own, less(point(along, std::max(across - 1, 0)), end), all(share));
        add_times<true>(own, less(point(along, std::min(across, last)), start), all(1 - share));
        include(positions, {position_of<true>(own), own.weight});
      } else {
        own = point(along, across);
      }
      const Weighted step = minus(own, previous);
      if (along > 0) include(first, step);
      if (along > 1) include(second, minus(step, previous_step));
      previous = own;
      previous_step = step;
    }
  }
  first = scaled(first, all(degree));
  second = scaled(second, all(degree * (degree - 1.0)));
  if constexpr (!Rational) return {first.boxes, second.boxes};
  const Intervals inverse{all(1) / positions.weights.high, all(1) / positions.weights.low};
  const Boxes speed = times(minus(first.boxes, times(positions.boxes, first.weights)), inverse);
  const Boxes rest = minus(second.boxes, times(speed, scaled(first, all(2)).weights));
  return {speed, times(minus(rest, times(positions.boxes, second.weights)), inverse)};
}

HWY_INLINE void store_bulges(const Boxes& second, Doubles width, Planes& boxes, int first_plane, int i, int j) {
  // Over a chord of length 1, a parabola passes its middle by an eighth of its second derivative, the other way.
  const Doubles factor = all(0.125) / (width * width);
  store(times(second.low, hn::Neg(factor)), boxes, first_plane, i, j);
  store(times(second.high, factor), boxes, first_plane + 3, i, j);
  const Vectors reach = reach_of(second);
  store(hn::Sqrt(dot(reach, reach)) * factor, boxes.row(first_plane + 6, i) + j);
}

/// Stores the boxes on both reparametrizations, and returns one around the first derivative, for a step across the
/// patch.
template <bool Rational>
Boxes measure_axis(const TileNets<Rational>& net, int axis, const std::array<Vectors, 2>& chords, Planes& boxes) {
  const Derivatives plain = enclose<Rational, false>(net, axis, chords);
  const Doubles width = net.reparametrization(axis, TileAxis::parameter_width);
  store_bulges(plain.second, width, boxes, 2 * axis * reparametrization_planes, net.i, net.j);
  if (net.axes[axis].has_length) {
    // The chain rule. The chord times the reparametrization is straight on the reparametrization, so taking it away
    // only tightens the boxes.
    const Derivatives rest = enclose<Rational, true>(net, axis, chords);
    const Intervals change{net.reparametrization(axis, TileAxis::least_change),
                           net.reparametrization(axis, TileAxis::most_change)};
    const Intervals inverse{net.reparametrization(axis, TileAxis::least_inverse),
                            net.reparametrization(axis, TileAxis::most_inverse)};
    store_bulges(times(minus(rest.second, times(rest.first, change)), inverse),
                 net.reparametrization(axis, TileAxis::length_width), boxes, (2 * axis + 1) * reparametrization_planes,
                 net.i, net.j);
  }
  return {times(plain.first.low, all(1) / width), times(plain.first.high, all(1) / width)};
}

HWY_INLINE glm::dvec3 metric_of(const Boxes& u, const Boxes& v) {
  const Boxes x = times(u, {v.low.x, v.high.x});
  const Boxes y = times(u, {v.low.y, v.high.y});
  const Boxes z = times(u, {v.low.z, v.high.z});
  return {largest_lane(dot(reach_of(u), reach_of(u))), largest_lane(dot(reach_of(v), reach_of(v))),
          largest_lane(hn::Max(hn::Neg(x.low.x + y.low.y + z.low.z), x.high.x + y.high.y + z.high.z))};
}

/// Returns the tiles' metric, if they are cut.
template <bool Rational>
glm::dvec3 measure_nets(const TileNets<Rational>& net, bool cut, Planes& boxes) {
  const Vectors diagonal = minus(net.corner(0, 1, 1), net.corner(0, 0, 0));
  const Vectors other_diagonal = minus(net.corner(0, 1, 0), net.corner(0, 0, 1));
  const std::array<Vectors, 2> chords{times(plus(diagonal, other_diagonal), all(0.5)),
                                      times(minus(diagonal, other_diagonal), all(0.5))};
  const Vectors twist =
      minus(minus(net.corner(0, 1, 1), net.corner(0, 1, 0)), minus(net.corner(0, 0, 1), net.corner(0, 0, 0)));
  const Vectors area = cross(chords[0], chords[1]);
  const Doubles whole = hn::Sqrt(dot(twist, twist)) * all(0.25);
  const Doubles across = hn::Abs(dot(twist, area)) * all(0.5) / hn::Sqrt(dot(area, area));
  store(cut ? whole : hn::IfThenElse(across < whole, across, whole), boxes.row(twist_plane, net.i) + net.j);
  const Boxes along_u = measure_axis(net, 0, chords, boxes);
  const Boxes along_v = measure_axis(net, 1, chords, boxes);
  return cut ? metric_of(along_u, along_v) : glm::dvec3{0};
}

template <bool Rational>
glm::dvec3 measure_all(const Patch& patch, const std::array<TileAxis, 2>& axes, bool cut, Planes& boxes) {
  const glm::ivec2 orders{patch.axes[0].degree + 1, patch.axes[1].degree + 1};
  Planes band;
  Planes rows;
  rows.fit(4 * orders.y, patch.axes[0].size(), axes[1].count);
  for (int k = 0; k < orders.y; ++k) {
    combine_along_v<Rational>(patch, axes[1].first_points, &axes[1].weights[k * orders.y], orders.y * orders.y, band,
                              rows, 4 * k);
  }
  Planes points;
  points.fit(4, 1, orders.x * orders.y * lanes);
  boxes.fit(twist_plane + 1, axes[0].count, axes[1].count);
  glm::dvec3 metric{0};
  for (int i = 0; i < axes[0].count; ++i) {
    for (int j = 0; j < axes[1].count; j += lanes) {
      for (int row = 0, column = 0; row < orders.x; ++row) {
        const double* weights = &axes[0].weights[(i * orders.x + row) * orders.x];
        for (int k = 0; k < orders.y; ++k, column += lanes) {
          const Weighted point = combine_along_u<Rational>(rows, 4 * k, axes[0].first_points[i], orders.x, weights, j);
          store(point.position, points, 0, 0, column);
          if constexpr (Rational) store(point.weight, points.row(3, 0) + column);
        }
      }
      metric = glm::max(metric, measure_nets(TileNets<Rational>{axes, points, orders - 1, i, j}, cut, boxes));
    }
  }
  return metric;
}

glm::dvec3 enclose_tiles(const Patch& patch, const std::array<TileAxis, 2>& axes, bool cut, Planes& boxes) {
  return patch.rational ? measure_all<true>(patch, axes, cut, boxes) : measure_all<false>(patch, axes, cut, boxes);
}

}  // namespace greville::surface::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace greville::surface {
HWY_EXPORT(enclose_tiles);
glm::dvec3 measure_tiles(const Patch& patch, const std::array<TileAxis, 2>& axes, bool cut, Planes& boxes) {
  return HWY_DYNAMIC_DISPATCH(enclose_tiles)(patch, axes, cut, boxes);
}
}  // namespace greville::surface
#endif
