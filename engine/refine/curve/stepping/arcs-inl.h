// Segments, one in each lane, as functions of their parameter, which runs from 0 to 1, and the arcs between two of
// their points.
//
// Guarantee: an arc is the cubic that shares its ends' points and derivatives with the segment, in homogeneous
// coordinates. For a cubic segment, that is the segment itself.
#if defined(GREVILLE_STEPPING_ARCS_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef GREVILLE_STEPPING_ARCS_INL_H
#undef GREVILLE_STEPPING_ARCS_INL_H
#else
#define GREVILLE_STEPPING_ARCS_INL_H
#endif

#include <array>

#include "refine/curve/stepping/columns-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::stepping::HWY_NAMESPACE {

/// A point of a segment.
template <bool Rational>
struct Node {
  Planar point;
  /// A third of the derivative, times the weight.
  Planar heading;
};

template <>
struct Node<true> : Node<false> {
  Floats weight;
  Floats weight_heading;
};

/// One coordinate, and a third of its derivative.
struct Jet {
  Floats value;
  Floats heading;
};

/// A cubic is kept as its Taylor coefficients at 0. Any other degree stays in Bézier form, where nothing cancels.
template <bool Cubic, bool Rational>
struct LaneSegments {
  static constexpr bool cubic = Cubic;
  static constexpr bool rational = Rational;
  static constexpr int channels = Rational ? 3 : 2;

  Columns columns;
  int degree;
  /// A copy of a cubic's rows.
  std::array<Floats, Cubic ? 4 * channels : 0> terms;

  [[nodiscard]] static HWY_INLINE LaneSegments of(const Columns& columns, int degree) {
    LaneSegments segments;
    segments.load(columns, degree);
    return segments;
  }

  HWY_INLINE void load(const Columns& given, int given_degree) {
    columns = given;
    degree = given_degree;
    for (int i = 2; i < std::ssize(terms); ++i) terms[i] = given.get(Table::points + i);
  }

  [[nodiscard]] static HWY_INLINE int row(int point, int channel) { return Table::points + point * channels + channel; }
  [[nodiscard]] HWY_INLINE Floats term(int point, int channel) const {
    if constexpr (Cubic) return terms[point * channels + channel];
    return columns.get(row(point, channel));
  }

  HWY_INLINE void find(Floats t, Node<Rational>& node) const {
    if constexpr (!Cubic) return set_node(node, bezier_jets(t));
    std::array<Jet, channels> jets;
    for (int c = 0; c < channels; ++c) {
      const Floats top = term(3, c);
      const Floats upper = mul_add(top, t, term(2, c));
      const Floats lower = mul_add(upper, t, term(1, c));
      jets[c] = {c == 2 ? mul_add(lower, t, term(0, c)) : lower * t,
                 mul_add(mul_add(top, t, upper), t, lower) * (1 / 3.0F)};
    }
    set_node(node, jets);
  }

  HWY_INLINE void find_start(Node<Rational>& node) const {
    std::array<Jet, channels> jets;
    for (int c = 0; c < channels; ++c) {
      const Floats value = c == 2 ? term(0, c) : all(0);
      jets[c] = {value, Cubic ? term(1, c) * (1 / 3.0F) : term(degree, c) * (static_cast<float>(degree) / 3)};
    }
    set_node(node, jets);
  }

  /// The control point of a cubic that has these knots.
  [[nodiscard]] HWY_INLINE Planar blossom(Floats u, Floats v, Floats w) const {
    const Floats pair_sum = (u + v) * (1 / 3.0F);
    const Floats pair_product = u * v;
    const std::array<Floats, 3> powers{mul_add(w, all(1 / 3.0F), pair_sum),
                                       mul_add(pair_sum, w, pair_product * (1 / 3.0F)), pair_product * w};
    std::array<Floats, 3> point;
    for (int c = 0; c < channels; ++c) {
      point[c] = mul_add(term(3, c), powers[2], mul_add(term(2, c), powers[1], term(1, c) * powers[0]));
    }
    if constexpr (Rational) return Planar{point[0], point[1]} * (all(1) / (point[2] + term(0, 2)));
    return {point[0], point[1]};
  }

 private:
  /// By Horner's rule in the Bernstein basis of one degree less. The rows hold its terms: see `to_terms`.
  [[nodiscard]] HWY_INLINE std::array<Jet, channels> bezier_jets(Floats t) const {
    const Floats rest = all(1) - t;
    const float* from = columns.first + Table::points * columns.stride;
    const std::size_t to_steps = static_cast<std::size_t>(degree) * channels * columns.stride;
    std::array<Floats, channels> left;
    std::array<Floats, channels> step;
    for (int c = 0; c < channels; ++c, from += columns.stride) {
      left[c] = simd::HWY_NAMESPACE::load(from);
      step[c] = simd::HWY_NAMESPACE::load(from + to_steps);
    }
    Floats power = t;
    for (int i = 1; i < degree; ++i, power *= t) {
      for (int c = 0; c < channels; ++c, from += columns.stride) {
        left[c] = mul_add(left[c], rest, simd::HWY_NAMESPACE::load(from) * power);
        step[c] = mul_add(step[c], rest, simd::HWY_NAMESPACE::load(from + to_steps) * power);
      }
    }
    std::array<Jet, channels> jets;
    for (int c = 0; c < channels; ++c)
      jets[c] = {mul_add(step[c], t, left[c]), step[c] * (static_cast<float>(degree) / 3)};
    return jets;
  }

  static HWY_INLINE void set_node(Node<Rational>& node, const std::array<Jet, channels>& jets) {
    const Planar value{jets[0].value, jets[1].value};
    const Planar heading{jets[0].heading, jets[1].heading};
    if constexpr (Rational) {
      assign(node.point, value * (all(1) / jets[2].value));
      assign(node.heading, mul_off(node.point, jets[2].heading, heading));
      node.weight = jets[2].value;
      node.weight_heading = jets[2].heading;
    } else {
      assign(node.point, value);
      assign(node.heading, heading);
    }
  }
};

/// Sets `node` to `next` in these lanes.
template <bool Rational>
HWY_INLINE void advance(Node<Rational>& node, Mask where, const Node<Rational>& next) {
  node.point = choose(where, next.point, node.point);
  node.heading = choose(where, next.heading, node.heading);
  if constexpr (Rational) {
    node.weight = choose(where, next.weight, node.weight);
    node.weight_heading = choose(where, next.weight_heading, node.weight_heading);
  }
}

/// A cubic Bézier curve, by the differences of its points.
template <bool Rational>
struct CubicArc {
  Planar chord;
  Planar first_leg;
  Planar last_leg;
};

template <>
struct CubicArc<true> : CubicArc<false> {
  std::array<Floats, 4> weights;
};

template <bool Rational>
HWY_INLINE void set_arc(CubicArc<Rational>& arc, const Node<Rational>& from, const Node<Rational>& to, Floats step) {
  assign(arc.chord, to.point - from.point);
  if constexpr (Rational) {
    arc.weights[0] = from.weight;
    arc.weights[1] = mul_add(from.weight_heading, step, from.weight);
    arc.weights[2] = mul_off(to.weight_heading, step, to.weight);
    arc.weights[3] = to.weight;
    assign(arc.first_leg, from.heading * (step / arc.weights[1]));
    assign(arc.last_leg, to.heading * (step / arc.weights[2]));
  } else {
    assign(arc.first_leg, from.heading * step);
    assign(arc.last_leg, to.heading * step);
  }
}

/// The arc from a segment's start.
template <class S>
HWY_INLINE void set_first_arc(CubicArc<S::rational>& arc, const S& segments, Floats step) {
  Node<S::rational> start;
  Node<S::rational> end;
  segments.find_start(start);
  segments.find(step, end);
  set_arc(arc, start, end, step);
}

}  // namespace greville::stepping::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
