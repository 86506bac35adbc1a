// Count: culls a group's spans, and finds the steps of the others, with a span in each lane.
#include "refine/common/lanes-inl.h"
#include "refine/curve/even/steps.h"

HWY_BEFORE_NAMESPACE();
namespace greville::even::HWY_NAMESPACE {
using namespace simd::HWY_NAMESPACE;
using namespace simd::HWY_NAMESPACE::floats;

/// How much of a view the count must take into account.
enum class Look : std::uint8_t { whole, culled, perspective };

/// A job in floats, for what is in a group's units.
struct FloatView {
  glm::mat4 to_screen;
  float scale;
  /// One over the distance from the eye to the target in pixels.
  float per_focal;
  glm::vec2 seen;
  glm::vec2 guard;
  /// Less the rounding of the output.
  float tolerance;
  float rounding;
  /// Under a short budget: what the tolerance grows by for each pixel from the focus, and its value there.
  float growth;
  float at_focus;
  glm::vec2 focus;
};

struct Placed {
  Mask unseen;
  Mask fits;
  /// The most pixels that a unit takes near the span.
  Floats scale;
  Floats tolerance;
};

template <Look Kind>
HWY_INLINE Placed place_spans(const Spans& spans, int first, const FloatView& view) {
  std::array<Floats, 3> center;
  std::array<Floats, 3> reach;
  for (int row = 0; row < (Kind == Look::perspective ? 3 : 2); ++row) {
    center[row] = all(view.to_screen[3][row]);
    reach[row] = all(0);
    for (int c = 0; c < spans.dimension; ++c) {
      center[row] = mul_add(load(spans.row(Spans::center + c) + first), all(view.to_screen[c][row]), center[row]);
      const Floats extent = load(spans.row(Spans::extent + c) + first) + all(view.rounding);
      reach[row] = mul_add(extent, all(std::abs(view.to_screen[c][row])), reach[row]);
    }
  }
  const Planar off{hn::Abs(center[0]), hn::Abs(center[1])};
  const Floats farthest = Kind == Look::perspective ? center[2] + reach[2] : all(1);
  const Floats nearest = Kind == Look::perspective ? center[2] - reach[2] : all(1);
  const Planar outer = (off + Planar{reach[0], reach[1]}) * (all(1) / nearest);
  Placed placed{(farthest * view.seen.x < off.x - reach[0]) | (farthest * view.seen.y < off.y - reach[1]),
                (outer.x <= all(view.guard.x)) & (outer.y <= all(view.guard.y)), all(view.scale), all(view.tolerance)};
  if (view.growth > 0) {
    const Planar apart{hn::Abs(center[0] / farthest - all(view.focus.x)) - reach[0] / nearest,
                       hn::Abs(center[1] / farthest - all(view.focus.y)) - reach[1] / nearest};
    const Planar away{hn::Max(apart.x, all(0)), hn::Max(apart.y, all(0))};
    placed.tolerance =
        hn::Max(placed.tolerance, mul_add(hn::Sqrt(dot(away, away)), all(view.growth), all(view.at_focus)));
    if constexpr (Kind == Look::perspective) placed.tolerance = hn::Min(placed.tolerance, all(0.125F / view.per_focal));
  }
  if constexpr (Kind == Look::perspective) {
    placed.unseen = placed.unseen | (farthest < all(0));
    placed.fits = placed.fits & (farthest < nearest * 4) & (all(static_cast<float>(2 * near_w)) < nearest);
    // The polygon may be nearer to the eye, and further out, by the tolerance.
    const Floats slant = (hn::Sqrt(dot(outer, outer)) + placed.tolerance * 2) * view.per_focal;
    placed.scale =
        hn::Sqrt(mul_add(slant, slant, all(1))) * view.scale / (nearest * (all(1) - placed.tolerance * view.per_focal));
  }
  return placed;
}

/// Up to 32 every count stays. Above that only 16 of each octave do, which keeps the patterns few.
HWY_INLINE Floats rounded_up(Floats steps) {
  constexpr std::int32_t dropped = (1 << 19) - 1;
  const auto bits = hn::BitCast(IntTag{}, steps) + hn::Set(IntTag{}, dropped);
  return hn::BitCast(FloatTag{}, hn::And(bits, hn::Set(IntTag{}, ~dropped)));
}

/// Returns the largest bound, with the spans' own rounding.
template <Look Kind>
HWY_NOINLINE float count_spans(const Spans& spans, const FloatView& given, EvenSteps& steps) {
  const FloatView view = given;
  const bool tight = spans.polygon == Polygon::tight;
  const Floats shortening = all(tight ? static_cast<float>(end_shortening) : 0);
  const int count = spans.count();
  const bool rational = spans.rational;
  const bool wobbles = tight && spans.degree > 3;
  const float* bends = spans.row(Spans::bend);
  const std::int32_t* degrees = spans.degrees.data();
  std::int32_t* keys = steps.keys.data();
  Floats worst = all(0);
  Floats drawn_count = all(0);
  Floats edge_count = all(0);
  Mask any_hard = first_lanes(0);
  for (int first = 0; first < count; first += lanes) {
    Placed placed{first_lanes(0), first_lanes(lanes), all(view.scale), all(view.tolerance)};
    if constexpr (Kind != Look::whole) placed = place_spans<Kind>(spans, first, view);
    const Floats whole_limit = placed.tolerance / placed.scale;
    Floats limit = whole_limit - all(view.rounding);
    if constexpr (Kind == Look::perspective)
      placed.fits = placed.fits & (all(view.rounding) <= whole_limit * most_rounding_share);
    if (rational) {
      // This keeps the weights of the polygon near those of the span.
      Floats square = all(1e-30F);
      for (int c = 0; c < spans.dimension; ++c) {
        const Floats extent = load(spans.row(Spans::extent + c) + first);
        square = mul_add(extent, extent, square);
      }
      limit = hn::Min(limit, hn::Sqrt(square) * 0.125F);
    }
    // The root x of x² = bend x + wobble, in limits, is one over the square of the longest step.
    const Floats per_limit = all(1) / limit;
    Floats demand = load(bends + first) * per_limit;
    if (wobbles) {
      const Floats half = demand * 0.5F;
      demand = half + hn::Sqrt(mul_add(half, half, load(spans.row(Spans::wobble) + first) * per_limit));
    }
    const Floats need = hn::Sqrt(demand);
    const Floats taken = rounded_up(hn::Ceil(hn::Max(need + shortening, all(1))));
    const Mask seen = but_not(first_lanes(count - first), placed.unseen);
    const Mask drawn = seen & placed.fits & (need <= all(most_steps - 1));
    const Mask is_hard = but_not(seen, drawn);
    const Floats degree = tight ? all(0) : hn::ConvertTo(FloatTag{}, hn::LoadU(IntTag{}, degrees + first));
    const Floats key = choose(drawn, mul_add(degree, all(key_of_a_degree), taken), only(is_hard, all(hard)));
    hn::StoreU(hn::ConvertTo(IntTag{}, key), IntTag{}, keys + first);

    const Floats length = taken - shortening;
    worst = hn::Max(worst, only(drawn, mul_add(demand / (length * length), limit, all(view.rounding)) * placed.scale));
    drawn_count += only(drawn, all(1));
    edge_count += only(drawn, tight ? taken : taken + degree - all(1));
    any_hard = any_hard | is_hard;
  }
  std::array<float, lanes> sums;
  store(edge_count, sums.data());
  steps.edge_count = 0;
  for (const float sum : sums) steps.edge_count += static_cast<std::size_t>(sum);
  steps.span_count = static_cast<std::size_t>(hn::GetLane(hn::SumOfLanes(FloatTag{}, drawn_count)));
  steps.any_hard = any(any_hard);
  return largest_lane(worst);
}

}  // namespace greville::even::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();
