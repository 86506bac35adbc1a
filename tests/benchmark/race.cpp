// The fast path beside its peers: time, vertices and true error.
#include <fmt/core.h>
#include <greville/measure.h>

#include "benchmark/benchmark.h"
#include "benchmark/peers.h"
#include "refine/plane.h"
#include "spline/knots.h"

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

void race(const std::string& name, const Scene& scene) {
  const double limit = vertex_limit(scene);
  Gauge gauge{scene};
  Refiner refiner{scene};
  const auto greville_ms = [&](int threads) {
    return best_ms([&] { refiner.refine(screen(), {.threads = threads, .reuse = false}); });
  };
  const double own_ms = greville_ms(1);
  const auto report = [&](const char* who, double ms, const Frame& frame) {
    fmt::print("| {} | {} | {:.2f} | {:.1f} | {:.2f} | {:.2f} |\n", name, who, ms, ms / own_ms,
               static_cast<double>(frame.vertex_count) / limit, gauge.measure(frame, screen(), 0.005).worst_px);
  };
  report("**greville**", own_ms, refiner.refine(screen()));
  const double threaded_ms = greville_ms(0);
  report("greville, all cores", threaded_ms, refiner.refine(screen()));

  using Peer = std::pair<const char*, Flatten (*)(const Scene&, double)>;
  std::vector<std::vector<glm::vec2>> lines(scene.curves.size());
  for (const auto& [who, prepare] :
       {Peer{"AGG", &agg_flatten}, {"GLU", &glu_flatten}, {"Open CASCADE", &occt_flatten}}) {
    const Flatten flatten = prepare(scene, tolerance_px);
    if (!flatten) continue;
    const double ms = best_ms([&] {
      for (std::size_t i = 0; i < lines.size(); ++i) {
        lines[0].clear();
        flatten(i, lines[0]);
      }
    });
    report(who, ms, frame_of(flatten, lines));
  }
}

}  // namespace

void race_peers(const std::vector<NamedScene>& scenes) {
  fmt::print(
      "\n| scene | flattener | ms | ÷ greville's | vertices ÷ the limit | true error, px |\n| --- | --- | --: | --: | "
      "--: | --: |\n");
  for (const auto& [name, scene] : scenes) race(name, scene);
}

}  // namespace greville::benchmark
