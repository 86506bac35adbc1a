// Takes control points to `Spans`, with a span in each lane, in double precision.
//
// Guarantee: `bend` and `wobble` come from the hulls of the differences of the Bézier points, so they hold all over the
// span, in exact arithmetic.
// Source: docs/even-steps.md.
#include <cmath>
#include <glm/geometric.hpp>

#include "refine/common/rounding.h"
#include "refine/curve/even/spans.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "refine/curve/even/fill_kernel.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.

#include "refine/common/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::even::HWY_NAMESPACE {
namespace {
using namespace simd::HWY_NAMESPACE;
using namespace simd::HWY_NAMESPACE::doubles;

/// Staging this many slots at a time keeps them in the first-level cache.
constexpr std::size_t batch_slots = 512;
/// A span whose weights are further apart is left to `predict`.
constexpr double least_weight = 1.0 / 16;

using NarrowTag = hn::Rebind<float, Tag>;

/// For each mask, the lanes that it has. One lookup serves all of a vector's rows, which `Compress` would repeat.
constexpr auto packings = [] {
  std::array<std::array<std::int32_t, lanes>, 1U << static_cast<unsigned>(lanes)> table{};
  for (unsigned mask = 0; mask < table.size(); ++mask) {
    for (unsigned lane = 0, count = 0; lane < lanes; ++lane) {
      if ((mask >> lane & 1U) != 0) table[mask][count++] = static_cast<std::int32_t>(lane);
    }
  }
  return table;
}();

/// Row k gives the coefficient of vᵏ: Bézier point j has the polynomial C(p, j) (1 + v)ʲ (1 - v)ᵖ⁻ʲ / 2ᵖ.
const double* powers_matrix(int degree, Staging& staging) {
  std::vector<double>& matrix = staging.to_powers[degree];
  if (!matrix.empty()) return matrix.data();
  const int order = degree + 1;
  matrix.resize(order * order);
  double scale = std::ldexp(1.0, -degree);
  for (int j = 0; j <= degree; ++j) {
    std::array<double, most_degree + 1> terms{1};
    for (int factor = 1; factor <= degree; ++factor) {
      for (int k = factor; k > 0; --k) terms[k] += factor <= j ? terms[k - 1] : -terms[k - 1];
    }
    for (int k = 0; k <= degree; ++k) matrix[k * order + j] = terms[k] * scale;
    scale = scale * (degree - j) / (j + 1);
  }
  return matrix.data();
}

template <int FixedDegree, int Dimension, bool Rational>
class SpanFiller {
 public:
  SpanFiller(int degree, Polygon polygon, const double* matrix, Spans& spans, int column)
      : given_degree_(degree), polygon_(polygon), matrix_(matrix), spans_(spans), column_(column) {}

  /// Adds a column for each span that starts at one of a vector's slots.
  HWY_INLINE void add(const Staging& staging, int slot, int end_slot) {
    const double* knots = &staging.knots[slot];
    kept_ = hn::And(load(knots + degree() - 1) < load(knots + degree()), hn::FirstN(Tag{}, end_slot - slot));
    Doubles sum = all(0);
    for (int i = 0; i <= degree(); ++i) {
      for (int c = 0; c < channels; ++c) points_[c][i] = load(&staging.channels[c][slot + i]);
      sum += points_[0][i];
    }
    kept_ = hn::AndNot(hn::IsNaN(sum), kept_);
    if (hn::AllFalse(Tag{}, kept_)) return;
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(Tag{}, kept_, bits.data());
    packing_ = hn::SetTableIndices(NarrowTag{}, packings[bits[0]].data());
    to_bezier(knots);
    put_bounds();
    put_powers();
    column_ += static_cast<int>(hn::CountTrue(Tag{}, kept_));
  }

  [[nodiscard]] int column() const { return column_; }
  /// In units.
  [[nodiscard]] double rounding() const { return largest_lane(rounding_); }

 private:
  static constexpr int channels = Dimension + (Rational ? 1 : 0);
  using Channel = std::array<Doubles, (FixedDegree > 0 ? FixedDegree : most_degree) + 1>;

  [[nodiscard]] HWY_INLINE int degree() const { return FixedDegree > 0 ? FixedDegree : given_degree_; }

  HWY_INLINE void put(int row, Doubles values) {
    hn::StoreU(hn::TableLookupLanes(hn::DemoteTo(NarrowTag{}, values), packing_), NarrowTag{},
               rows_ + row * stride_ + column_);
  }

  HWY_INLINE void to_bezier(const double* knots) {
    const int p = degree();
    const auto blend = [&](int to, int first, Doubles from_knot, Doubles to_knot, Doubles at) HWY_ATTR {
      const Doubles per_width = all(1) / (to_knot - from_knot);
      const Doubles rest = (to_knot - at) * per_width;
      const Doubles share = (at - from_knot) * per_width;
      for (Channel& own : points_) own[to] = hn::MulAdd(own[first], rest, own[first + 1] * share);
    };
    const Doubles start = load(knots + p - 1);
    const Doubles end = load(knots + p);
    for (int round = 0; round + 1 < p; ++round) {
      for (int i = 0; i + round + 1 < p; ++i) blend(i, i, load(knots + i + round), load(knots + i + p), start);
    }
    for (int round = 0; round + 1 < p; ++round) {
      for (int i = p; i > round + 1; --i) blend(i, i - 1, start, load(knots + p + i - round - 1), end);
    }
    if constexpr (Rational) {
      const Channel& weights = points_[Dimension];
      Doubles most = weights[0];
      for (int i = 1; i <= p; ++i) most = hn::Max(most, weights[i]);
      const Doubles per_weight = all(1) / most;
      least_weight_ = all(1);
      for (int i = 0; i <= p; ++i) {
        for (Channel& own : points_) own[i] *= per_weight;
        least_weight_ = hn::Min(least_weight_, weights[i]);
      }
    }
  }

  /// The most that the derivative of order 2 or 4 of weight × (position - center) is, with the weight's share.
  template <int Order>
  [[nodiscard]] HWY_INLINE Doubles most_derivative() const {
    const auto difference = [&](const Channel& own, int i) HWY_ATTR {
      if constexpr (Order == 2) return hn::NegMulAdd(all(2), own[i + 1], own[i] + own[i + 2]);
      return hn::MulAdd(all(6), own[i + 2], hn::NegMulAdd(all(4), own[i + 1] + own[i + 3], own[i] + own[i + 4]));
    };
    Doubles most_square = all(0);
    Doubles most_of_weight = all(0);
    for (int i = 0; i + Order <= degree(); ++i) {
      const Doubles of_weight = Rational ? difference(points_.back(), i) : all(0);
      Doubles square = all(0);
      for (int c = 0; c < Dimension; ++c) {
        Doubles own = difference(points_[c], i);
        if constexpr (Rational) own = hn::NegMulAdd(center_[c], of_weight, own);
        square = hn::MulAdd(own, own, square);
      }
      most_square = hn::Max(most_square, square);
      most_of_weight = hn::Max(most_of_weight, hn::Abs(of_weight));
    }
    double factor = 1;
    for (int k = 0; k < Order; ++k) factor *= degree() - k;
    const Doubles most = hn::Sqrt(most_square);
    // The polygon's own weight is at least 8/9 of the least.
    return Rational ? hn::MulAdd(radius_, most_of_weight, most) * all(factor * 9 / 8) / least_weight_
                    : most * all(factor);
  }

  HWY_INLINE void put_bounds() {
    Channel inverse_weights;
    for (int i = 0; Rational && i <= degree(); ++i) inverse_weights[i] = all(1) / points_.back()[i];
    Doubles square = all(0);
    for (int c = 0; c < Dimension; ++c) {
      const auto at = [&](int i) HWY_ATTR { return Rational ? points_[c][i] * inverse_weights[i] : points_[c][i]; };
      Doubles low = at(0);
      Doubles high = low;
      for (int i = 1; i <= degree(); ++i) {
        low = hn::Min(low, at(i));
        high = hn::Max(high, at(i));
      }
      center_[c] = (low + high) * all(0.5);
      const Doubles extent = high - center_[c];
      put(Spans::center + c, center_[c]);
      put(Spans::extent + c, extent);
      square = hn::MulAdd(extent, extent, square);
    }
    if constexpr (Rational) radius_ = hn::Sqrt(square);
    const bool tight = polygon_ == Polygon::tight;
    const Doubles bend = most_derivative<2>() * all(tight ? 1.0 / 16 : (degree() + 1) / 24.0);
    put(Spans::bend, Rational ? hn::IfThenElse(is_even(), bend, all(1e30)) : bend);
    if (spans_.degree <= 3) return;
    if constexpr (FixedDegree == 0) {
      if (tight && degree() > 3) return put(Spans::wobble, most_derivative<4>() * all(5.0 / 384));
    }
    put(Spans::wobble, all(0));
  }

  [[nodiscard]] HWY_INLINE auto is_even() const { return all(least_weight) <= least_weight_; }

  HWY_INLINE void put_powers() {
    const int order = degree() + 1;
    Doubles terms = all(0);
    for (int k = 0; k < order; ++k) {
      for (int c = 0; c < channels; ++c) {
        Doubles sum = points_[c][0] * all(matrix_[k * order]);
        for (int j = 1; j < order; ++j) sum = hn::MulAdd(points_[c][j], all(matrix_[k * order + j]), sum);
        put(Spans::coefficients + k * channels + c, sum);
        if (k > 0) terms += hn::Abs(sum);
      }
    }
    for (int row = order * channels; row < (spans_.degree + 1) * channels; ++row)
      put(Spans::coefficients + row, all(0));
    // A term's coefficient, its weight, which a shader works out in floats, and the sums after it.
    Doubles rounding = terms * all((4.0 * degree() + 4) * unit_round_off);
    if constexpr (Rational)
      rounding = hn::IfThenElseZero(is_even(), (rounding + all(4 * unit_round_off)) / least_weight_);
    rounding_ = hn::Max(rounding_, hn::IfThenElseZero(kept_, rounding));
  }

  int given_degree_;
  Polygon polygon_;
  const double* matrix_;
  Spans& spans_;
  float* rows_ = spans_.rows.data();
  std::size_t stride_ = spans_.stride;
  int column_;
  Doubles rounding_ = all(0);

  // Of one vector.
  hn::Mask<Tag> kept_;
  decltype(hn::SetTableIndices(NarrowTag{}, packings[0].data())) packing_;
  std::array<Channel, channels> points_;
  std::array<Doubles, Dimension> center_;
  Doubles radius_;
  Doubles least_weight_;
};

/// Returns the slot after the curve's.
template <int Dimension, bool Rational>
HWY_INLINE std::size_t stage(const Curve& curve, SpanRange range, const Spans& spans, std::size_t slot,
                             Staging& staging) {
  const std::size_t degree = curve.degree();
  const std::size_t first = range.first - degree;
  const std::size_t count = range.end - first;
  const std::size_t end = slot + count + std::max<std::size_t>(degree - 1, 1);
  if (const std::size_t room = end + 2 * degree + 2 * max_lanes<double>; staging.knots.size() < room) {
    staging.knots.resize(2 * room);
    for (std::vector<double>& channel : staging.channels) channel.resize(2 * room);
  }
  const double* HWY_RESTRICT knots = &curve.knots()[first + 1];
  const glm::dvec3* HWY_RESTRICT points = &curve.points()[first];
  double* HWY_RESTRICT to_knots = &staging.knots[slot];
  double* HWY_RESTRICT x = &staging.channels[0][slot];
  double* HWY_RESTRICT y = &staging.channels[1][slot];
  double* HWY_RESTRICT z = &staging.channels[2][slot];
  double* HWY_RESTRICT w = &staging.channels[Dimension][slot];
  const glm::dvec3 origin = spans.origin;
  const double per_unit = 1 / spans.unit;
  for (std::size_t i = 0; i < count; ++i) {
    const double weight = Rational && curve.rational() ? curve.weights()[first + i] / curve.weights()[first] : 1;
    x[i] = (points[i].x - origin.x) * per_unit * weight;
    y[i] = (points[i].y - origin.y) * per_unit * weight;
    if constexpr (Dimension == 3) z[i] = (points[i].z - origin.z) * per_unit * weight;
    if constexpr (Rational) w[i] = weight;
    to_knots[i] = knots[i];
  }
  x[count] = NAN;
  for (std::size_t i = count; i + 1 < count + degree; ++i) {
    x[i] = NAN;
    to_knots[i] = knots[i];
  }
  return end;
}

template <int FixedDegree, int Dimension, bool Rational>
HWY_NOINLINE int fill_batch(int degree, int slot_count, Polygon polygon, Staging& staging, Spans& spans, int column) {
  SpanFiller<FixedDegree, Dimension, Rational> filler{degree, polygon, powers_matrix(degree, staging), spans, column};
  const int end = slot_count - degree;
  for (int slot = 0; slot < end; slot += lanes) filler.add(staging, slot, end);
  spans.rounding = std::max(spans.rounding, filler.rounding());
  return filler.column();
}

template <int Dimension, bool Rational>
void fill_rows(const Scene& scene, const Members& members, Polygon polygon, Staging& staging, Spans& spans) {
  int column = 0;
  for (auto index = members.curves.begin(); index != members.curves.end();) {
    const int degree = scene.curves[*index].curve.degree();
    std::size_t slot = 0;
    for (; index != members.curves.end() && slot < batch_slots && scene.curves[*index].curve.degree() == degree;
         ++index) {
      const Curve& curve = scene.curves[*index].curve;
      slot = stage<Dimension, Rational>(curve, members.spans_of(curve), spans, slot, staging);
    }
    const auto fill = degree == 3 ? fill_batch<3, Dimension, Rational> : fill_batch<0, Dimension, Rational>;
    column = fill(degree, static_cast<int>(slot), polygon, staging, spans, column);
  }
}

void fill_by_kind(const Scene& scene, const Members& members, Polygon polygon, Staging& staging, Spans& spans) {
  const auto fill = spans.dimension == 2 ? (spans.rational ? fill_rows<2, true> : fill_rows<2, false>)
                                         : (spans.rational ? fill_rows<3, true> : fill_rows<3, false>);
  fill(scene, members, polygon, staging, spans);
}

}  // namespace
}  // namespace greville::even::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace greville::even {

HWY_EXPORT(fill_by_kind);

void fill(const Scene& scene, const Members& members, const Box& box, Polygon polygon, Staging& staging, Spans& spans) {
  spans.box = box;
  spans.origin = box.center();
  spans.unit = std::max(glm::length(glm::max(box.high - spans.origin, spans.origin - box.low)), 1e-150);
  spans.dimension = box.low.z == box.high.z ? 2 : 3;
  // An odd number of cache lines, so that the rows do not compete for the same sets of the cache.
  spans.stride = ((spans.knots.size() + max_lanes<float>) | 31U) + 17;
  spans.rows.resize((Spans::coefficients + (spans.degree + 1) * spans.channels()) * spans.stride);
  spans.rounding = 0;
  HWY_DYNAMIC_DISPATCH(fill_by_kind)(scene, members, polygon, staging, spans);
  spans.rounding += least_rounding(box) / spans.unit;
  spans.polygon = polygon;
  spans.revision = new_lineage();
}

}  // namespace greville::even
#endif
