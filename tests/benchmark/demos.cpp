// Each demo's refinement over 2,000 frames under the budget that it has in a window, and the memory that it holds on
// the way.
#include <fmt/format.h>

#include <utility>

#include "animations/demo.h"
#include "benchmark/benchmark.h"

namespace greville::benchmark {

void run_demos() {
  constexpr int frames = 2000;
  constexpr int frames_a_column = 500;
  fmt::print(
      "\n| demo | median ms a frame | most MB in frames 0-499 | 500-999 | 1000-1499 | 1500-1999 |\n"
      "| --- | --- | --- | --- | --- | --- |\n");
  std::vector<double> times_ms(frames);
  for (const app::Demo& demo : app::demos()) {
    const Settings settings{.budget = demo.measure_budget(screen().size, {}).value_or(Milliseconds{10})};
    const double before = heap_bytes();
    Refiner refiner{Scene{}};
    std::string columns;
    double most = 0;
    for (int number = 0; number < frames; ++number) {
      const double seconds = demo.time_of_frame(number);
      demo.pose(refiner, seconds);
      times_ms[number] = refiner.refine(demo.camera(screen().size, seconds), settings).refine_ms;
      most = std::max(most, (heap_bytes() - before) / 1e6);
      if ((number + 1) % frames_a_column == 0) columns += fmt::format(" {:.1f} |", std::exchange(most, 0));
    }
    std::ranges::sort(times_ms);
    fmt::print("| {} | {:.2f} |{}\n", demo.name, times_ms[frames / 2], columns);
  }
}

}  // namespace greville::benchmark
