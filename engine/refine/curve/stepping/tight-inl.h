// The tight polygon: each vertex stands beside the curve, on the outside of its bend, so that an edge errs to both
// sides.
//
// Guarantee: an edge and its arc lie within the bound of each other, both ways. Give each Bézier point of the arc a
// point of the edge, with the ends at the ends. The same blend of those runs over the whole edge, and differs from the
// arc by a Bézier curve of the four misses. That lies in the hull of the control points of its two halves.
// Source: docs/fast-path.md.

#include "refine/curve/stepping/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::stepping::HWY_NAMESPACE {

// The check decides, so these only trade vertices against refused steps. The benchmark shows their effect on real
// drawings too.
namespace tight {
/// The most that a vertex is shifted, in limits, and its shift below that, in bulges.
inline constexpr float most_shift = 0.94F;
inline constexpr float shift_gain = 0.8F;
/// The bulge that a step aims at, in limits. A parabola could have 8/3, and less where it starts on the curve.
inline constexpr float aim = 2.1F;
inline constexpr float first_aim = 2.34F;
inline constexpr float first_aim_from_curve = 1.5F;
/// Where a step's bulge is expected, on the line through the two of the last arc, or of the trial arc at the start.
inline constexpr float lookahead = 2.36F;
inline constexpr float first_lookahead = 0.4F;
/// A step grows by at most one over the root of this.
inline constexpr float least_demand = 0.3F;
inline constexpr float retreat = 0.8F;
static_assert(retreat * last_stretch < 1, "a refused last step would be tried for ever");
}  // namespace tight

/// How far an arc's inner points are to the right of its chord.
struct Bulges {
  Floats first;
  Floats last;
};

HWY_INLINE Bulges bulges_of(const CubicArc<false>& arc) {
  const Floats per_length = rough_inverse_sqrt(square(arc.chord));
  return {cross(arc.first_leg, arc.chord) * per_length, cross(arc.chord, arc.last_leg) * per_length};
}

/// From the curve to its vertex, beside an arc whose bulge is `near` at this end and `far` at the other.
HWY_INLINE Planar shift_of(const Planar& heading, Floats near, Floats far, Floats limit) {
  const Floats most = limit * tight::most_shift;
  const Floats right = hn::Max(hn::Min((near + near - far) * tight::shift_gain, most), all(0) - most) *
                       rough_inverse_sqrt(square(heading));
  return {heading.y * right, all(0) - heading.x * right};
}

/// The squared bound for an arc whose inner points miss the edge by `second` and `third`, leaving out its ends.
template <bool Rational>
HWY_INLINE Floats squared_bound(const CubicArc<Rational>& arc, const Planar& start_shift, const Planar& second,
                                const Planar& third, const Planar& end_shift) {
  // Sums stand for the means of de Casteljau's algorithm.
  if constexpr (Rational) {
    const auto& [w0, w1, w2, w3] = arc.weights;
    const Planar early = mul_off(start_shift, w0, second * w1);
    const Planar late = mul_off(end_shift, w3, third * w2);
    const Planar middle = mul_add(second, w1, third * w2);
    const auto mean_square = [](const Planar& sum, Floats weight) HWY_ATTR { return square(sum) / (weight * weight); };
    return hn::Max(
        hn::Max(mean_square(early, w0 + w1), mean_square(late, w2 + w3)),
        hn::Max(mean_square(early + middle, (w0 + w1) + (w1 + w2)), mean_square(late + middle, (w2 + w3) + (w1 + w2))));
  }
  const Planar early = second - start_shift;
  const Planar late = third - end_shift;
  const Planar middle = second + third;
  return hn::Max(hn::Max(square(early), square(late)) * 0.25F,
                 hn::Max(square(early + middle), square(late + middle)) * 0.0625F);
}

/// By how much to stretch a step so that an arc with this bulge gets the height that it may have.
HWY_INLINE Floats stretch_for(Floats bulge, Floats aim) {
  return rough_inverse_sqrt(hn::Max(bulge * aim, all(tight::least_demand)));
}

/// Tries a step from each segment's start, which tells how long the first should be, and the first vertex's shift.
template <class S>
HWY_INLINE void probe(const S& segments) {
  const Floats limit = segments.columns.get(Table::limit);
  const Floats step = segments.columns.get(Table::first_step);
  CubicArc<S::rational> arc;
  set_first_arc(arc, segments, step);
  const Bulges bulges = bulges_of(arc);
  const Mask smooth = segments.columns.smooth_start();
  const Floats aim = choose(smooth, all(1 / tight::first_aim), all(1 / tight::first_aim_from_curve)) / limit;
  const Floats stretch =
      hn::Min(stretch_for(hn::Abs(mul_add(bulges.last - bulges.first, all(tight::first_lookahead), bulges.first)), aim),
              all(1) / step);
  const Floats growth = stretch * stretch;
  const Planar shift = shift_of(arc.first_leg, bulges.first * growth, bulges.last * growth, limit);
  // A weight of the arc may be 0, and then these are not numbers.
  const Mask sound = hn::Abs(bulges.first) + hn::Abs(bulges.last) < all(1e20F);
  segments.columns.set(Table::start_shift_x, Planar{only(smooth & sound, shift.x), only(smooth & sound, shift.y)});
  segments.columns.set(Table::first_step, choose(sound, step * stretch, step));
}

/// Makes each segment end on the next one's first vertex. That goes back onto the curve if it cannot.
HWY_NOINLINE inline void share_shifts(Table& table) {
  float* start_x = table.row(Table::start_shift_x);
  float* start_y = table.row(Table::start_shift_y);
  float* end_x = table.row(Table::end_shift_x);
  float* end_y = table.row(Table::end_shift_y);
  const float* limits = table.row(Table::limit);
  std::fill_n(end_x, table.count, 0.0F);
  std::fill_n(end_y, table.count, 0.0F);
  Mask smooth = first_lanes(0);
  for (int first = 0; first < table.count; first += lanes)
    smooth = smooth | (first_lanes(table.count - first) & columns_of(table, first).smooth_start());
  if (!any(smooth)) return;
  int before = hidden;
  for (const int column : table.columns) {
    if (column >= 0) {
      const float x = start_x[column];
      const float y = start_y[column];
      constexpr float most_square = (1 + tight::most_shift * tight::most_shift) / 2;
      if (before >= 0 && x * x + y * y <= most_square * limits[before] * limits[before]) {
        end_x[before] = x;
        end_y[before] = y;
      } else {
        start_x[column] = start_y[column] = 0;
      }
    }
    before = column;
  }
}

template <class S>
class TightWalker {
 public:
  HWY_INLINE void start(Table& table, int first) {
    const Columns columns = columns_of(table, first);
    segments_.load(columns, table.degree);
    origin_ = columns.pair(Table::origin_x);
    end_shift_ = columns.pair(Table::end_shift_x);
    limit_ = columns.get(Table::limit);
    aim_ = all(1 / tight::aim) / limit_;
    t_ = choose(first_lanes(table.count - first), all(0), all(1));
    segments_.find_start(node_);
    shift_ = columns.pair(Table::start_shift_x);
    worst_ = hn::Max(square(shift_), square(end_shift_));
    count_ = all(0);
    aim_step(columns.get(Table::first_step));
  }

  static HWY_INLINE void try_steps(std::span<TightWalker> team) {
    for (TightWalker& walker : team) walker.find_arc();
    for (TightWalker& walker : team) walker.find_vertex();
    for (TightWalker& walker : team) walker.find_misses();
    for (TightWalker& walker : team) walker.find_bound();
  }

  /// Of the vertex that `settle` logs.
  [[nodiscard]] HWY_INLINE Arguments arguments() const { return {next_t_, next_t_, next_t_}; }

  /// Logs the inner vertices that the step gave. Returns whether a lane has further to go.
  HWY_INLINE bool settle(float* entry) {
    const Floats step = next_t_ - t_;
    Mask within = bound_ <= limit_ * limit_;
    if constexpr (S::rational) within = within & (all(0) < hn::Min(arc_.weights[1], arc_.weights[2]));
    const Mask taken = (t_ < all(1)) & (within | (step <= all(2 * least_step)));
    record(only(taken & (next_t_ < all(1)), next_t_), origin_ + (next_.point + next_shift_), entry);
    worst_ = hn::Max(worst_, only(taken, bound_));
    count_ = count_ + only(taken, all(1));
    t_ = choose(taken, next_t_, t_);
    shift_ = choose(taken, next_shift_, shift_);
    advance(node_, taken, next_);
    aim_step(step * choose(taken, stretch_, all(tight::retreat)));
    return any(t_ < all(1));
  }

  /// Returns the squared bounds.
  HWY_INLINE Floats finish() const {
    segments_.columns.set(Table::edge_count, count_);
    segments_.columns.set(Table::end_x, origin_ + node_.point);
    return worst_;
  }

 private:
  /// Floats have hardly a shorter step near 1. One of these is taken whatever its bound, which is then reported.
  static constexpr float least_step = 0x1p-22F;

  HWY_INLINE void aim_step(Floats wish) { next_t_ = next_parameter(t_, hn::Max(wish, all(least_step))); }

  HWY_INLINE void find_arc() {
    segments_.find(next_t_, next_);
    set_arc(arc_, node_, next_, next_t_ - t_);
  }

  HWY_INLINE void find_vertex() {
    const Bulges bulges = bulges_of(arc_);
    next_shift_ = choose(next_t_ < all(1), shift_of(next_.heading, bulges.last, bulges.first, limit_), end_shift_);
    // The bend is taken to change as it did over this arc.
    Floats ahead = hn::Abs(mul_add(bulges.last - bulges.first, all(tight::lookahead), bulges.last));
    if constexpr (!S::cubic) ahead += remainder();
    stretch_ = stretch_for(ahead, aim_);
  }

  HWY_INLINE void find_misses() {
    const Planar end = arc_.chord - shift_;
    const Planar edge = end + next_shift_;
    const Floats per_square = all(1) / square(edge);
    const auto miss_of = [&](const Planar& point) HWY_ATTR {
      return mul_off(edge, hn::Min(hn::Max(dot(point, edge) * per_square, all(0)), all(1)), point);
    };
    second_miss_ = miss_of(arc_.first_leg - shift_);
    third_miss_ = miss_of(end - arc_.last_leg);
  }

  HWY_INLINE void find_bound() {
    Floats inner = squared_bound(arc_, shift_, second_miss_, third_miss_, next_shift_);
    if constexpr (!S::cubic) {
      const Floats bound = hn::Sqrt(inner) + remainder();
      inner = bound * bound;
    }
    bound_ = hn::Max(inner, square(next_shift_));
  }

  /// What the segment's distance from the arc adds to the arc's inner misses. It vanishes at the ends.
  [[nodiscard]] HWY_INLINE Floats remainder() const {
    const Floats step = next_t_ - t_;
    const Floats most = segments_.columns.get(Table::remainder) * (step * step) * (step * step);
    if constexpr (S::rational) {
      const auto& [w0, w1, w2, w3] = arc_.weights;
      return most * hn::Max(hn::Max(w0, w1), hn::Max(w2, w3)) / hn::Min(hn::Min(w0, w1), hn::Min(w2, w3));
    }
    return most;
  }

  S segments_;
  Planar origin_;
  Planar end_shift_;
  Floats limit_;
  Floats aim_;

  // The last vertex so far.
  Floats t_;
  Node<S::rational> node_;
  Planar shift_;
  Floats worst_;
  Floats count_;

  // The step on trial.
  Floats next_t_;
  Node<S::rational> next_;
  Planar next_shift_;
  CubicArc<S::rational> arc_;
  Planar second_miss_;
  Planar third_miss_;
  Floats bound_;
  Floats stretch_;
};

}  // namespace greville::stepping::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
