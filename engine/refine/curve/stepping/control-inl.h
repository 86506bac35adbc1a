// The control polygon of a cubic: the stepping kernel finds its knots.
//
// Guarantee: the inner Bézier points of the arc between two knots lie on an edge of the control polygon, whatever the
// other knots are. Where the arc's legs run along that edge, polygon and curve are within l tan φ of each other, both
// ways, for legs of length l at an angle φ to it.
// Source: docs/fast-path.md has the proof.

#include "refine/curve/stepping/walk-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::stepping::HWY_NAMESPACE {

/// The longest that a leg may run along the edge, and the shortest, in lengths of the arc's middle leg.
inline constexpr float longest_run = 3;
inline constexpr float shortest_run = 1.0F / 64;
inline constexpr float shortest_clamped_run = -0.25F;

// The check decides, so these only trade vertices against refused steps. The benchmark shows their effect on real
// drawings too.
namespace control {
/// The share of the limit that a step aims at.
inline constexpr float aim = 0.8F;
/// A step grows by at most one over the root of this.
inline constexpr float least_demand = 0.6F;
inline constexpr float retreat = 0.68F;
static_assert(retreat * last_stretch < 1, "a refused last step would be tried for ever");
/// The trial at a segment's start, as a share of the step that its need suggests.
inline constexpr float trial_share = 0.82F;
/// Steps shrink without end towards a cusp. Below this, the segment is left to the insertion kernel.
inline constexpr float least_step = 3e-5F;
}  // namespace control

template <class S>
class ControlWalker {
 public:
  HWY_INLINE void start(Table& table, int first) {
    const Columns columns = columns_of(table, first);
    segments_.load(columns, 3);
    origin_ = columns.pair(Table::origin_x);
    const Floats limit = columns.get(Table::limit);
    limit_square_ = limit * limit;
    aim_ = all(1 / control::aim) / limit;
    smooth_start_ = columns.smooth_start();
    smooth_end_ = columns.smooth_end();
    const Floats wish = columns.get(Table::first_step);
    going_ = first_lanes(table.count - first) & (all(control::least_step) < wish);
    t_ = last_knot_ = worst_ = count_ = all(0);
    first_knot_ = all(1);
    segments_.find_start(node_);
    next_t_ = next_parameter(t_, wish);
  }

  /// Tries a step from each segment's start, which tells how long the first should be.
  static HWY_INLINE void probe(const S& segments) {
    const Floats step = segments.columns.get(Table::first_step) * control::trial_share;
    CubicArc<S::rational> arc;
    set_first_arc(arc, segments, step);
    const Planar middle = arc.chord - arc.first_leg - arc.last_leg;
    const Floats rise = hn::Max(hn::Abs(cross(middle, arc.first_leg)), hn::Abs(cross(middle, arc.last_leg)));
    const Floats aim = all(1 / control::aim) / segments.columns.get(Table::limit);
    segments.columns.set(Table::first_step, step * stretch_for(rise, square(middle), aim));
  }

  static HWY_INLINE void try_steps(std::span<ControlWalker> team) {
    for (ControlWalker& walker : team) walker.find_arc();
    for (ControlWalker& walker : team) walker.find_bound();
  }

  /// Of the vertex that `settle` logs.
  [[nodiscard]] HWY_INLINE Arguments arguments() const { return {last_knot_, t_, next_t_}; }

  /// Logs the vertex of the knot that the step left, if it is an inner one. Returns whether a lane has further to go.
  HWY_INLINE bool settle(float* entry) {
    const Mask taken = going_ & regular_ & (bound_ <= limit_square_);
    record(only(taken, t_), origin_ + segments_.blossom(last_knot_, t_, next_t_), entry);
    const Floats wish = (next_t_ - t_) * choose(taken, stretch_, choose(regular_, all(control::retreat), all(0.5F)));
    worst_ = hn::Max(worst_, only(taken, bound_));
    count_ = count_ + only(taken, all(1));
    first_knot_ = hn::Min(first_knot_, choose(taken, next_t_, all(1)));
    last_knot_ = choose(taken, t_, last_knot_);
    t_ = choose(taken, next_t_, t_);
    smooth_start_ = smooth_start_ | taken;
    advance(node_, taken, next_);
    next_t_ = next_parameter(t_, wish);
    going_ = going_ & (t_ < all(1)) & (all(control::least_step) < wish);
    return any(going_);
  }

  /// Returns the squared bounds.
  HWY_INLINE Floats finish() const {
    const Columns& columns = segments_.columns;
    columns.set(Table::edge_count, only(all(1) <= t_, count_));
    columns.set(Table::first_knot, first_knot_);
    columns.set(Table::last_knot, last_knot_);
    columns.set(Table::end_x, origin_ + node_.point);
    return worst_;
  }

 private:
  /// What one end of an arc gives.
  struct End {
    /// The leg's rise over the edge, times the length of the middle leg.
    Floats rise;
    Floats squared_bound;
    Mask regular;
  };

  /// At an end that is not `smooth` the leg is an edge itself, so it may point anywhere if it is short.
  [[nodiscard]] HWY_INLINE End end_of(const Planar& leg, Floats middle_square, Mask smooth) const {
    const Floats rise = cross(middle_, leg);
    const Floats run = dot(middle_, leg);
    const Floats slope_square = rise * rise / mul_add(run, run, all(tiny));
    const Mask forward = middle_square * shortest_run < run;
    const Floats factor = choose(smooth | (forward & (slope_square < all(1))), slope_square, all(1));
    const Mask clamped_and_short = but_not(middle_square * shortest_clamped_run <= run, smooth);
    return {rise, factor * dot(leg, leg), (forward | clamped_and_short) & (run <= middle_square * longest_run)};
  }

  [[nodiscard]] static HWY_INLINE Floats stretch_for(Floats rise, Floats middle_square, Floats aim) {
    return rough_inverse_sqrt(hn::Max(rise * aim * rough_inverse_sqrt(middle_square), all(control::least_demand)));
  }

  HWY_INLINE void find_arc() {
    segments_.find(next_t_, next_);
    set_arc(arc_, node_, next_, next_t_ - t_);
    middle_ = arc_.chord - arc_.first_leg - arc_.last_leg;
  }

  HWY_INLINE void find_bound() {
    // Below this, the square of a run is too near `tiny` to be trusted.
    constexpr float least_square = 1e-10F;
    const Floats middle_square = square(middle_);
    const End first = end_of(arc_.first_leg, middle_square, smooth_start_);
    const End last = end_of(arc_.last_leg, middle_square, smooth_end_ | (next_t_ < all(1)));
    bound_ = hn::Max(first.squared_bound, last.squared_bound);
    regular_ = first.regular & last.regular & (all(least_square) < middle_square);
    if constexpr (S::rational) {
      const auto& [w0, w1, w2, w3] = arc_.weights;
      regular_ = regular_ & (w0 + w0 + w3 <= w1 * 4) & (w3 + w3 + w0 <= w2 * 4);
    }
    // The legs rise to opposite sides where the arc bends one way. The bend is taken to change as it did over this arc.
    const Floats ahead = hn::Max(hn::Abs(last.rise), hn::Abs(mul_add(last.rise, all(2), first.rise)));
    stretch_ = stretch_for(ahead, middle_square, aim_);
  }

  S segments_;
  Planar origin_;
  Floats limit_square_;
  Floats aim_;
  Mask smooth_end_;

  // The last knot so far, and the one before it.
  Mask going_;
  Mask smooth_start_;
  Floats t_;
  Floats last_knot_;
  Floats first_knot_;
  Node<S::rational> node_;
  Floats worst_;
  Floats count_;

  // The step on trial.
  Floats next_t_;
  Node<S::rational> next_;
  CubicArc<S::rational> arc_;
  Planar middle_;
  Floats bound_;
  Mask regular_;
  Floats stretch_;
};

}  // namespace greville::stepping::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
