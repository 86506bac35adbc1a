// How the fast path scales: with threads, and to a million pieces.
#include <fmt/format.h>

#include <stdexcept>

#include "benchmark/benchmark.h"

namespace greville::benchmark {
namespace {

const char* polygon_name(Polygon polygon) {
  return polygon == Polygon::tight ? "tight" : "control";
}

std::vector<glm::vec2> vertices_of(const Frame& frame) {
  std::vector<glm::vec2> vertices;
  for (const Polyline& line : frame.polylines)
    vertices.insert(vertices.end(), line.vertices.begin(), line.vertices.end());
  return vertices;
}

}  // namespace

void time_threads() {
  fmt::print("\n| cubics at 0.01 px | one thread, ms | two, ms | × as fast |\n| --- | --: | --: | --: |\n");
  Refiner refiner{wandering_curves(2000, 3, 20, 120)};
  for (const Polygon polygon : {Polygon::tight, Polygon::control}) {
    const auto refine = [&](int threads) -> const Frame& {
      return refiner.refine(screen(), {.tolerance_px = 0.01, .threads = threads, .reuse = false, .polygon = polygon});
    };
    const std::vector<glm::vec2> alone = vertices_of(refine(1));
    if (vertices_of(refine(2)) != alone) throw std::logic_error{"the output depends on the threads"};
    const double one_ms = best_ms([&] { refine(1); });
    const double two_ms = best_ms([&] { refine(2); });
    fmt::print("| {} | {:.2f} | {:.2f} | {:.2f} |\n", polygon_name(polygon), one_ms, two_ms, one_ms / two_ms);
  }
}

void time_depths() {
  fmt::print(
      "\n| scene | polygon | alone, ms | beside a small surface, ms | ratio |\n| --- | --- | --: | --: | --: |\n");
  for (auto& [name, scene] : standard_scenes()) {
    Refiner alone{scene};
    scene.surfaces.push_back({Surface::bezier(1, 1, {{0, 0, 0}, {0, 9, 0}, {9, 0, 0}, {9, 9, 1}})});
    Refiner beside{scene};
    for (const Polygon polygon : {Polygon::tight, Polygon::control}) {
      const Settings settings{.threads = 1, .reuse = false, .polygon = polygon};
      const double alone_ms = best_ms([&] { alone.refine(screen(), settings); });
      const double beside_ms = best_ms([&] { beside.refine(screen(), settings); });
      fmt::print("| {} | {} | {:.2f} | {:.2f} | {:.2f} |\n", name, polygon_name(polygon), alone_ms, beside_ms,
                 beside_ms / alone_ms);
    }
  }
}

void time_a_million() {
  fmt::print(
      "\n| a million cubic pieces | polygon | heap, MB | all in view, ms | 1% in view, ms | share |\n"
      "| --- | --- | --: | --: | --: | --: |\n");
  for (const int spans : {20, 1}) {
    const double before = heap_bytes();
    Refiner refiner{wandering_curves(1'000'000 / spans, 3, spans + 3, 4)};
    for (const Polygon polygon : {Polygon::tight, Polygon::control}) {
      const Settings settings{.threads = 1, .reuse = false, .polygon = polygon};
      const double all_ms = best_ms([&] { refiner.refine(screen(), settings); });
      const double part_ms = best_ms([&] { refiner.refine(screen().zoomed(10), settings); });
      fmt::print("| {} to a curve | {} | {:.0f} | {:.1f} | {:.2f} | {:.1f}% |\n", spans, polygon_name(polygon),
                 (heap_bytes() - before) / 1e6, all_ms, part_ms, 100 * part_ms / all_ms);
    }
  }
}

}  // namespace greville::benchmark
