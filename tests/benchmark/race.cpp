// The fast path beside its peers: time, vertices and true error.
#include <fmt/format.h>
#include <greville/measure.h>
#include <greville/options.h>
#include <hwy/targets.h>

#include "benchmark/benchmark.h"
#include "benchmark/peers.h"
#include "benchmark/wang.h"
#include "spline/knots.h"
#include "spline/plane/vectors.h"

namespace greville::benchmark {
namespace {

constexpr double tolerance_px = 0.25;

/// The fewest vertices that polylines lying on the curves can have: ∫ √(κ / 8ε) ds, by the midpoint rule.
double vertex_limit(const Scene& scene) {
  constexpr int steps = 32;
  double total = 0;
  for (const auto& [curve, color] : scene.curves) {
    double edges = 0;
    for (const auto [start, end] : ranges_between(curve, 1)) {
      for (int i = 0; i < steps; ++i) {
        const double t = std::lerp(start, end, (i + 0.5) / steps);
        const double across = cross(direction_of(derivative(curve, t)), derivative(curve, t, 2));
        edges += std::sqrt(std::abs(across) / (8 * tolerance_px)) * (end - start) / steps;
      }
    }
    total += std::max(1.0, std::ceil(edges)) + 1;
  }
  return total;
}

/// It points into `lines`.
Frame frame_of(const Flatten& flatten, std::vector<std::vector<glm::vec2>>& lines) {
  Frame frame;
  for (std::uint32_t i = 0; i < lines.size(); ++i) {
    lines[i].clear();
    flatten(i, lines[i]);
    for (glm::vec2& vertex : lines[i]) vertex -= glm::vec2{screen().target};
    frame.polylines.push_back({i, std::nullopt, lines[i]});
    frame.vertex_count += lines[i].size();
  }
  return frame;
}

struct Entrant {
  Result result;
  std::size_t vertex_count = 0;
  std::function<void()> pass;
};

double copy_ms(std::size_t vertex_count) {
  const std::vector<glm::vec2> from(vertex_count, glm::vec2{1});
  std::vector<glm::vec2> to(vertex_count);
  return best_ms([&] { std::copy(from.begin(), from.end(), to.begin()); }, 20);
}

Race race(const std::string& name, const Scene& scene) {
  const double limit = vertex_limit(scene);
  Gauge gauge{scene};
  std::vector<Entrant> entrants;
  const auto enter = [&](const std::string& who, const Frame& frame, std::function<void()> pass) {
    const double error_px = gauge.measure(frame, screen(), 0.005).worst_px;
    entrants.push_back({{who, INFINITY, static_cast<double>(frame.vertex_count) / limit, error_px},
                        frame.vertex_count,
                        std::move(pass)});
  };
  std::vector<std::vector<glm::vec2>> lines(scene.curves.size());
  for (const Method method : {Method::even, Method::predict}) {
    for (const Polygon polygon : {Polygon::tight, Polygon::control}) {
      const auto refiner = std::make_shared<Refiner>(scene);
      const Settings settings{.threads = 1, .reuse = false, .method = method, .polygon = polygon};
      enter(fmt::format("{}, {}", traits_of(method).name, polygon == Polygon::tight ? "tight" : "control"),
            refiner->refine(screen(), settings), [=] { refiner->refine(screen(), settings); });
    }
  }
  if (Wang::takes(scene)) {
    const auto wang = std::make_shared<Wang>(scene, tolerance_px);
    wang->flatten();
    const auto copy = [&](std::size_t i, std::vector<glm::vec2>& line) {
      line.assign(wang->polyline(i).begin(), wang->polyline(i).end());
    };
    enter("Wang, vectorised", frame_of(copy, lines), [=] { wang->flatten(); });
  }
  using Peer = std::pair<const char*, Flatten (*)(const Scene&, double)>;
  for (const auto& [who, prepare] :
       {Peer{"AGG", &agg_flatten}, {"GLU", &glu_flatten}, {"Open CASCADE", &occt_flatten}}) {
    const Flatten flatten = prepare(scene, tolerance_px);
    if (!flatten) continue;
    enter(who, frame_of(flatten, lines), [&lines, flatten] {
      for (std::size_t i = 0; i < lines.size(); ++i) {
        lines[0].clear();
        flatten(i, lines[0]);
      }
    });
  }

  // They take turns, so that a busy spell of the machine does not fall on one alone.
  for (int turn = 0; turn < 3; ++turn) {
    for (Entrant& entrant : entrants) {
      if (turn == 0 || entrant.result.ms < 100)
        entrant.result.ms = std::min(entrant.result.ms, best_ms(entrant.pass, 100));
    }
  }
  Race outcome{name, {}};
  for (const auto& [result, vertex_count, pass] : entrants) {
    fmt::print("| {} | {} | {:.3f} | {:.2f} | {:.2f} | {:.2f} | {:.0f} |\n", name, result.flattener, result.ms,
               result.ms / entrants[0].result.ms, result.of_limit, result.error_px, result.ms / copy_ms(vertex_count));
    outcome.results.push_back(result);
  }
  return outcome;
}

}  // namespace

std::vector<Race> race_peers(const std::vector<NamedScene>& scenes) {
  fmt::print(
      "\n| scene | flattener | ms | ÷ the first's | vertices ÷ the limit | true error, px | time ÷ a copy's |\n"
      "| --- | --- | --: | --: | --: | --: | --: |\n");
  std::vector<Race> races;
  races.reserve(scenes.size());
  for (const auto& [name, scene] : scenes) races.push_back(race(name, scene));
  return races;
}

void time_motion() {
  fmt::print("\n| cubics, tight, one thread | ms | ÷ the first's |\n| --- | --: | --: |\n");
  const Scene scene = wandering_curves(2000, 3, 20, 120);
  Wang wang{scene, tolerance_px};
  Refiner refiner{scene};
  const auto frame_ms = [&](Method method, Evaluation evaluation, bool moves) {
    const Settings settings{
        .threads = 1, .reuse = false, .method = method, .polygon = Polygon::tight, .evaluation = evaluation};
    return best_ms([&] {
      for (std::size_t i = 0; moves && i < scene.curves.size(); ++i)
        refiner.move_curve_points(i, scene.curves[i].curve.points());
      refiner.refine(screen(), settings);
    });
  };
  const std::array<std::pair<const char*, double>, 6> rows{{
      {"even", frame_ms(Method::even, Evaluation::cpu, false)},
      {"even, counts only, for the vertex shader", frame_ms(Method::even, Evaluation::gpu, false)},
      {"Wang, vectorised", best_ms([&] { wang.flatten(); })},
      {"every point moved, then even", frame_ms(Method::even, Evaluation::cpu, true)},
      {"every point moved, then predict", frame_ms(Method::predict, Evaluation::cpu, true)},
      {"predict", frame_ms(Method::predict, Evaluation::cpu, false)},
  }};
  for (const auto& [name, ms] : rows) fmt::print("| {} | {:.3f} | {:.2f} |\n", name, ms, ms / rows[0].second);
}

void race_on_avx2() {
  // Highway numbers its better targets lower.
  const std::int64_t targets = hwy::SupportedTargets();
  if ((targets & HWY_AVX2) == 0) return fmt::print("\nThis processor has no AVX2.\n");
  if ((targets & (HWY_AVX2 - 1)) == 0)
    return fmt::print("\nAVX2 is this processor's best, so `peers` is held to it.\n");
  fmt::print("\nHeld to AVX2:\n");
  hwy::SetSupportedTargetsForTest(HWY_AVX2);
  race_peers(standard_scenes());
  hwy::SetSupportedTargetsForTest(0);
}

}  // namespace greville::benchmark
