// The parts of the benchmark. Each prints one table, in Markdown.
#pragma once

#include <greville/refiner.h>
#include <malloc.h>

#include <algorithm>
#include <chrono>
#include <filesystem>
#include <functional>
#include <string>

namespace greville::benchmark {

struct NamedScene {
  std::string name;
  Scene scene;
};

/// Their units are the pixels of `screen`.
std::vector<NamedScene> standard_scenes();
Scene glyph_outlines();
Scene wandering_curves(int count, int degree, int points, double step_px, bool rational = false);

inline View screen() {
  return View::window({1920, 1080}, {0, 0}, {1920, 1080});
}

struct BudgetTrial {
  std::string name;
  Scene scene;
  View view;
  double tolerance_px = 0;
  Polygon polygon = Polygon::control;
};

BudgetTrial terrain();
std::vector<BudgetTrial> budget_trials();

void time_budget(const std::vector<BudgetTrial>& trials);
struct Result {
  std::string flattener;
  double ms = 0;
  double of_limit = 0;
  double error_px = 0;
};

struct Race {
  std::string scene;
  std::vector<Result> results;
};

std::vector<Race> race_peers(const std::vector<NamedScene>& scenes);
[[nodiscard]] std::string plot_of(const std::vector<Race>& races);
void time_motion();
void race_on_avx2();
void time_threads();
void time_depths();
void time_a_million();
void race_brepmesh();
void time_patches();
void time_editing();
void run_demos();
void time_growth();
void find_break_even();
/// With no files, on the four parts of occt-misc.
void race_on_parts(std::vector<std::filesystem::path> files);
void time_objects();
/// With no files, on made-up illustrations.
void race_librsvg(const std::vector<std::filesystem::path>& files);
void time_readers();
void time_refusals();

inline double heap_bytes() {
  const struct mallinfo2 heap = mallinfo2();
  return static_cast<double>(heap.uordblks + heap.hblkhd);
}

/// The best of at least three passes, and of as many as fit in `for_ms`.
inline double best_ms(const std::function<void()>& pass, double for_ms = 300) {
  std::vector<double> times;
  for (double total = 0; times.size() < 3 || total < for_ms; total += times.back()) {
    const auto start = std::chrono::steady_clock::now();
    pass();
    times.push_back(std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count());
  }
  return *std::min_element(times.begin(), times.end());
}

}  // namespace greville::benchmark
