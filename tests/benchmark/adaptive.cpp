// What the thesis predicts of its adaptive algorithm by counting operations, measured.
#include <fmt/format.h>

#include <array>
#include <map>

#include <greville/options.h>

#include "benchmark/benchmark.h"
#include "spline/knots.h"

namespace greville::benchmark {
namespace {

/// Inserts exactly this many knots in each curve, on one thread.
Settings inserting(Method method, int knots, int rounds_from = 1'000'000'000) {
  return {.threads = 1,
          .reuse = false,
          .method = method,
          .adaptive = {
              .stopping = StoppingRule::threshold, .threshold = 0, .max_knots = knots, .rounds_from = rounds_from}};
}

double ms_a_vertex(Refiner& refiner, const Settings& settings) {
  const double ms = best_ms([&] { refiner.refine(screen(), settings); }, 10);
  return ms / static_cast<double>(refiner.refine(screen(), settings).vertex_count);
}

/// De Boor's algorithm with nothing to spare, for a polynomial plane curve: what the thesis counts.
void sample_leanly(const Curve& curve, std::vector<glm::dvec2>& samples) {
  const std::vector<double>& knots = curve.knots();
  const int degree = curve.degree();
  std::array<glm::dvec2, max_degree + 1> points{};
  for (std::size_t i = 0; i < samples.size(); ++i) {
    const double t = std::lerp(curve.domain().start, curve.domain().end,
                               static_cast<double>(i) / static_cast<double>(samples.size()));
    const int first = span_after(knots, degree, t) - degree;
    for (int k = 0; k <= degree; ++k) points[k] = curve.points()[first + k];
    for (int round = 1; round <= degree; ++round) {
      for (int k = 0; k + round <= degree; ++k) {
        const double from = knots[first + k + round];
        points[k] += (points[k + 1] - points[k]) * ((t - from) / (knots[first + k + degree + 1] - from));
      }
    }
    samples[i] = points[0];
  }
}

}  // namespace

void time_growth() {
  constexpr std::array sizes{1000, 10'000, 100'000};
  fmt::print("\n| one cubic, `base-line` | 1,000 knots | 10,000 | 100,000 |\n| --- | --: | --: | --: |\n");
  for (const auto& [name, rounds_from] :
       {std::pair{"one at a time", 1'000'000'000}, {"in rounds, the default", AdaptiveSettings{}.rounds_from}}) {
    // Each size does the same work, on as many different curves as that takes: on one small curve, again and again,
    // the processor learns its branches by heart. They take turns, so that a busy spell slows them alike.
    std::array<double, sizes.size()> ms{1e9, 1e9, 1e9};
    for (int turn = 0; turn < 3; ++turn) {
      for (std::size_t i = 0; i < sizes.size(); ++i) {
        const int curves = sizes.back() / sizes[i];
        Refiner refiner{wandering_curves(curves, 3, 20, 120)};
        const Settings settings = inserting(Method::base_line, sizes[i], rounds_from);
        ms[i] = std::min(ms[i], best_ms([&] { refiner.refine(screen(), settings); }) / curves);
      }
    }
    fmt::print("| {} | {:.2f} ms | {:.1f} ms, × {:.1f} | {:.0f} ms, × {:.1f} |\n", name, ms[0], ms[1], ms[1] / ms[0],
               ms[2], ms[2] / ms[1]);
  }
}

void find_break_even() {
  constexpr int last_degree = 64;
  constexpr int knots = 1000;
  // The last degree at which sampling was the cheaper, for greville's own and for the lean one.
  std::map<Method, std::array<int, 2>> last_lost;
  std::vector<glm::dvec2> samples(knots);
  for (int degree = 2; degree <= last_degree; ++degree) {
    Refiner refiner{wandering_curves(1, degree, degree + 6, 200)};
    const std::array sampling{
        ms_a_vertex(refiner, {.threads = 1, .reuse = false, .method = Method::uniform, .classic = {.samples = knots}}),
        best_ms([&] { sample_leanly(refiner.scene().curves[0].curve, samples); }, 10) / knots};
    for (auto method = Method::length; is_adaptive(method);
         method = static_cast<Method>(static_cast<int>(method) + 1)) {
      const double own = ms_a_vertex(refiner, inserting(method, knots));
      for (std::size_t i = 0; i < 2; ++i) last_lost[method][i] = own > sampling[i] ? degree : last_lost[method][i];
    }
  }
  fmt::print(
      "\n| criterion | a vertex is cheaper than `uniform`'s from degree | than lean de Boor's |\n| --- | --: | --: "
      "|\n");
  const auto from = [](int lost) {
    return lost == last_degree ? fmt::format("not by {}", lost) : std::to_string(lost + 1);
  };
  for (const auto& [method, lost] : last_lost)
    fmt::print("| `{}` | {} | {} |\n", traits_of(method).name, from(lost[0]), from(lost[1]));
}

}  // namespace greville::benchmark
