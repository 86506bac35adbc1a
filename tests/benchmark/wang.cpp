// What the fastest 2D flatteners do: Wang's count of even steps for a vector of spans at a time, and Horner's rule for
// a vector of vertices at a time, in floats, on curves that are already on screen. It has no culling and no weights.
//
// Guarantee: n even steps keep a polynomial Bézier curve of degree p within ε of its chords if
// n² ≥ p (p - 1) max |Δ²P| / 8ε, in exact arithmetic.
// Source: Wang's formula.
#include "benchmark/wang.h"

#include <bit>
#include <glm/geometric.hpp>

#include "spline/knots.h"
#include "spline/piece.h"

#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "benchmark/wang.cpp"
#include <hwy/foreach_target.h>  // Includes this file again for each instruction set.

#include "refine/common/lanes-inl.h"

HWY_BEFORE_NAMESPACE();
namespace greville::benchmark::HWY_NAMESPACE {
namespace {
using namespace simd::HWY_NAMESPACE;
using namespace simd::HWY_NAMESPACE::floats;

template <int FixedDegree>
void write_even_steps(Wang::Data& data) {
  const std::size_t degree = FixedDegree > 0 ? FixedDegree : data.degree;
  // A vector holds pairs of x and y, so nothing has to be interleaved.
  const auto both = [](const glm::vec2& pair) HWY_ATTR {
#if HWY_TARGET == HWY_SCALAR
    return all(pair.x);
#else
    return hn::BitCast(FloatTag{}, hn::Set(TagOf<double>{}, std::bit_cast<double>(pair)));
#endif
  };
  const Floats numbers = hn::Floor(hn::Iota(FloatTag{}, 0) * 0.5F);
  const glm::vec2* coefficients = data.coefficients.data();
  const float* widths = data.widths.data();
  const std::int32_t* steps = data.steps.data();
  glm::vec2* const start = data.vertices.data();
  glm::vec2* out = start;
  std::size_t span = 0;
  for (std::size_t curve = 0; curve < data.ends.size(); ++curve) {
    for (const std::size_t end = data.span_ends[curve]; span < end; ++span, coefficients += degree + 1) {
      const Floats width = all(widths[span]);
      Floats at = numbers * width;
      for (int done = 0; done <= steps[span]; done += lanes) {
        const Floats later = mul_add(width, all(lanes / 2.0F), at);
        Floats first = both(coefficients[degree]);
        Floats second = first;
        for (std::size_t k = degree; k-- > 0;) {
          first = mul_add(first, at, both(coefficients[k]));
          second = mul_add(second, later, both(coefficients[k]));
        }
        store(first, &out[done].x);
        store(second, &out[done].x + lanes);
        at = mul_add(width, all(lanes), at);
      }
      out += steps[span];
    }
    data.ends[curve] = ++out - start;
  }
}

void flatten_by_wang(Wang::Data& data, float tolerance) {
  const std::size_t count = data.bends.size() - max_lanes<float>;
  for (std::size_t first = 0; first < count; first += lanes) {
    const Floats steps = hn::Max(hn::Ceil(hn::Sqrt(load(&data.bends[first]) * (1 / tolerance))), all(1));
    hn::StoreU(hn::ConvertTo(IntTag{}, steps), IntTag{}, &data.steps[first]);
    store(all(1) / steps, &data.widths[first]);
  }
  data.degree == 3 ? write_even_steps<3>(data) : write_even_steps<0>(data);
}

}  // namespace
}  // namespace greville::benchmark::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace greville::benchmark {

HWY_EXPORT(flatten_by_wang);

bool Wang::takes(const Scene& scene) {
  // Above this degree, floats cannot hold the power basis.
  constexpr int most_degree = 9;
  return std::ranges::none_of(
      scene.curves, [](const SceneCurve& item) { return item.curve.rational() || item.curve.degree() > most_degree; });
}

Wang::Wang(const Scene& scene, double tolerance) : tolerance_(static_cast<float>(tolerance)) {
  for (const SceneCurve& item : scene.curves) data_.degree = std::max(data_.degree, item.curve.degree());
  std::size_t vertex_count = 2 * max_lanes<float>;
  Piece span;
  std::vector<glm::dvec2> differences;
  for (const auto& [curve, color] : scene.curves) {
    const int degree = curve.degree();
    for (const Interval range : ranges_between(curve, 1)) {
      span.assign(curve, range);
      differences.clear();
      for (const WeightedPoint& point : span.points) differences.emplace_back(point.position);
      double binomial = 1;
      double bend = 0;
      for (int order = 0; order <= data_.degree; ++order) {
        data_.coefficients.emplace_back(differences[0] * binomial);
        for (int i = 0; order == 2 && i + 2 <= degree; ++i) bend = std::max(bend, glm::length(differences[i]));
        binomial = binomial * (degree - order) / (order + 1);
        for (int i = 0; i + order < degree; ++i) differences[i] = differences[i + 1] - differences[i];
      }
      data_.bends.push_back(static_cast<float>(degree * (degree - 1) * bend / 8));
      vertex_count += 3 + static_cast<std::size_t>(std::sqrt(data_.bends.back() / tolerance));
    }
    data_.span_ends.push_back(data_.bends.size());
  }
  data_.bends.resize(data_.bends.size() + max_lanes<float>);
  data_.steps.resize(data_.bends.size());
  data_.widths.resize(data_.bends.size());
  data_.ends.resize(scene.curves.size());
  data_.vertices.resize(vertex_count);
}

void Wang::flatten() {
  HWY_DYNAMIC_DISPATCH(flatten_by_wang)(data_, tolerance_);
}

std::span<const glm::vec2> Wang::polyline(std::size_t curve) const {
  const std::size_t first = curve > 0 ? data_.ends[curve - 1] : 0;
  return std::span{data_.vertices}.subspan(first, data_.ends[curve] - first);
}

}  // namespace greville::benchmark
#endif
