// Write: a span's vertices are its coefficients times a pattern's weights, with a vertex in each lane.
#include <bit>

#include "refine/common/lanes-inl.h"
#include "refine/curve/even/steps.h"

HWY_BEFORE_NAMESPACE();
namespace greville::even::HWY_NAMESPACE {
using namespace simd::HWY_NAMESPACE;
using namespace simd::HWY_NAMESPACE::floats;

/// From the order of `lane_of`.
HWY_INLINE Floats in_order(Floats values) {
  std::array<std::int32_t, lanes> from;
  for (int vertex = 0; vertex < lanes; ++vertex) from[vertex] = lane_of(vertex, lanes);
  return hn::TableLookupLanes(values, hn::SetTableIndices(FloatTag{}, from.data()));
}

HWY_INLINE void store_pairs(const Planar& points, float* to) {
#if HWY_TARGET == HWY_SCALAR
  hn::StoreInterleaved2(points.x, points.y, FloatTag{}, to);
#else
  store(hn::InterleaveLower(FloatTag{}, points.x, points.y), to);
  store(hn::InterleaveUpper(FloatTag{}, points.x, points.y), to + lanes);
#endif
}

/// A few spans' coefficients on screen, where one register can address them all. The channels are x and y; with 3, both
/// times w, and w; with 5, also the depth times the weight, and the weight.
template <int FixedDegree, int Channels>
class ScreenSpans {
 public:
  static constexpr int size = 64;

  explicit ScreenSpans(int degree) : given_degree_(degree) {}

  HWY_INLINE void take(const EvenSteps& steps, std::size_t first, int count) {
    const Spans& spans = *steps.spans;
    if (Channels > 2 && spans.rational)
      return spans.dimension == 2 ? take<2, true>(steps, first, count) : take<3, true>(steps, first, count);
    spans.dimension == 2 ? take<2, false>(steps, first, count) : take<3, false>(steps, first, count);
  }

  /// Writes `lanes` vertices.
  HWY_INLINE void write(std::size_t span, const float* weights, glm::vec2* vertices, float* depths) const {
    std::array<Floats, Channels> point;
    // Above degree 3 the constant comes last, so that the other terms are not rounded at its size.
    constexpr bool starts_from_constant = FixedDegree > 0 && FixedDegree <= 3;
    for (int c = 0; c < Channels; ++c) point[c] = all(starts_from_constant ? rows_[0][c][span] : 0);
    for (int k = 1; k <= degree(); ++k, weights += lanes) {
      const Floats weight = load(weights);
      for (int c = 0; c < Channels; ++c) point[c] = mul_add(weight, all(rows_[k][c][span]), point[c]);
    }
    for (int c = 0; !starts_from_constant && c < Channels; ++c) point[c] += all(rows_[0][c][span]);
    Planar shown{point[0], point[1]};
    if constexpr (Channels > 2) shown = shown * (all(1) / point[2]);
    if constexpr (Channels == 5) store(in_order(point[3] / point[4]), depths);
    store_pairs(shown, &vertices->x);
  }

  [[nodiscard]] HWY_INLINE int degree() const { return FixedDegree > 0 ? FixedDegree : given_degree_; }

 private:
  template <int Dimension, bool Rational>
  HWY_INLINE void take(const EvenSteps& steps, std::size_t first, int count) {
    const glm::mat4 matrix = steps.to_screen;
    const std::size_t stride = steps.spans->stride;
    for (int i = 0; i < count; i += lanes) {
      const float* from = steps.spans->row(Spans::coefficients) + first + i;
      for (int k = 0; k <= degree(); ++k) {
        std::array<Floats, Dimension> own;
        for (int axis = 0; axis < Dimension; ++axis, from += stride) own[axis] = load(from);
        const Floats weight = Rational ? load(from) : all(k == 0 ? 1 : 0);
        from += Rational ? stride : 0;
        for (int c = 0; c < std::min(Channels, 4); ++c) {
          Floats sum = Rational || k == 0 ? weight * matrix[3][c] : all(0);
          for (int axis = 0; axis < Dimension; ++axis) sum = mul_add(own[axis], all(matrix[axis][c]), sum);
          store(sum, &rows_[k][c][i]);
        }
        if constexpr (Channels == 5) store(weight, &rows_[k][4][i]);
      }
    }
  }

  alignas(64) std::array<std::array<std::array<float, size>, Channels>,
                         (FixedDegree > 0 ? FixedDegree : most_degree) + 1> rows_;
  int given_degree_;
};

/// Where the writing stands.
struct Cursor {
  std::size_t column;
  std::size_t vertex;
  Output::Run* polyline;
};

/// Stops at the end, at a hard span, or at one whose pattern is not made yet. It may write a vector too many.
template <int FixedDegree, int Channels>
HWY_NOINLINE Cursor write_spans(const EvenSteps& steps, const Patterns& patterns, Cursor at, Output& output) {
  using Screen = ScreenSpans<FixedDegree, Channels>;
  Screen screen{steps.spans->degree};
  const Patterns::Entry* entries = patterns.entries();
  const float* weights = patterns.weights();
  glm::vec2* vertices = output.vertices();
  float* depths = output.depths();
  auto [column, vertex, polyline] = at;
  for (const std::size_t count = steps.spans->count(); column < count;) {
    if (steps.keys[column] == hidden) {
      ++column;
      continue;
    }
    const std::size_t size = std::min<std::size_t>(Screen::size, count - column);
    screen.take(steps, column, static_cast<int>(size));
    const std::int32_t* keys = &steps.keys[column];
    const std::int32_t* owners = &steps.spans->owners[column];
    std::array<std::int32_t, Screen::size> closes;
    std::uint64_t closing = 0;
    for (std::size_t i = 0; i < size; i += lanes) {
      const auto one = hn::Set(IntTag{}, 1);
      const auto is_last =
          hn::AndNot(load(keys + i) < one, hn::Or(load(keys + i + 1) < one, hn::TestBit(load(owners + i), one)));
      store(hn::IfThenElseZero(is_last, one), &closes[i]);
      std::array<std::uint8_t, 8> bits{};
      hn::StoreMaskBits(IntTag{}, is_last, bits.data());
      closing |= std::uint64_t{bits[0] + 256U * bits[1]} << i;
    }
    std::array<std::uint32_t, Screen::size> ends;
    std::size_t done = 0;
    for (; done < size; ++done) {
      const Patterns::Entry& entry = entries[keys[done]];
      const auto write = [&](std::size_t first) HWY_ATTR {
        screen.write(done, weights + entry.offset + first * screen.degree(), vertices + vertex + first,
                     Channels == 5 ? depths + vertex + first : nullptr);
      };
      const std::uint32_t edges = entry.edges;
      if (HWY_LIKELY(edges - 1 < lanes - 1)) {
        write(0);
      } else if (edges > 0) {
        for (std::size_t first = 0; first <= edges; first += lanes) write(first);
      } else if (keys[done] != hidden) {
        break;
      }
      vertex += edges + closes[done];
      ends[done] = static_cast<std::uint32_t>(vertex);
    }
    for (closing &= done < 64 ? (std::uint64_t{1} << done) - 1 : UINT64_MAX; closing != 0; closing &= closing - 1) {
      const int last = std::countr_zero(closing);
      *polyline++ = {static_cast<std::uint32_t>(owners[last]) / 2, ends[last]};
    }
    column += done;
    if (done < size) break;
  }
  return {column, vertex, polyline};
}

}  // namespace greville::even::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
