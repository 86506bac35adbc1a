// Many objects that all move in each frame, under a budget of 4 ms on one thread.
#include <fmt/format.h>

#include <glm/ext/matrix_transform.hpp>

#include "benchmark/benchmark.h"
#include "graphics/offscreen.h"
#include "scenes/built_in.h"

namespace greville::benchmark {

void time_objects() {
  constexpr int frames = 300;
  constexpr Milliseconds budget{4};
  const Scene shapes = std::ranges::find(app::built_in_scenes, "surfaces", &app::BuiltIn::name)->make();
  const app::Offscreen offscreen{{16, 16}};
  fmt::print(
      "\n| objects | setting their transforms, ms | a frame, ms | frames within the budget | worst bound after frame "
      "20, px | bytes uploaded an object |\n"
      "| --: | --: | --: | --: | --: | --: |\n");
  for (const int count : {1'000, 10'000, 100'000}) {
    Model model;
    std::vector<PartId> parts;
    parts.reserve(shapes.surfaces.size());
    for (const SceneSurface& shape : shapes.surfaces) parts.push_back(model.add_part({.scene = {.surfaces = {shape}}}));
    for (int i = 0; i < count; ++i) model.add_object({.part = parts[i % parts.size()]});
    const double step = glm::length(bounds(shapes).size());
    const int side = static_cast<int>(std::ceil(std::sqrt(count)));
    const View view = View::fit(screen().size, {glm::dvec3{-step}, glm::dvec3{side * step, side * step, step}});
    Refiner refiner{std::move(model)};
    Renderer renderer{app::Offscreen::loader()};
    std::vector<glm::dmat4> transforms(count);
    std::vector<double> setting_ms;
    std::vector<double> frames_ms;
    double worst_px = 0;
    for (int number = 0; number < frames; ++number) {
      for (int i = 0; i < count; ++i) {
        const glm::ivec3 cell{i % side, i / side, 0};
        transforms[i] =
            glm::rotate(glm::translate(glm::dmat4{1}, step * glm::dvec3{cell}), 0.02 * number + i, {1, 2, 3});
      }
      const auto start = std::chrono::steady_clock::now();
      for (int i = 0; i < count; ++i) refiner.set_transform(static_cast<ObjectId>(i), transforms[i]);
      setting_ms.push_back(Milliseconds{std::chrono::steady_clock::now() - start}.count());
      const Frame& frame = refiner.refine(view, {.threads = 1, .budget = budget});
      frames_ms.push_back(frame.refine_ms);
      if (number > 20) worst_px = std::max(worst_px, frame.error_px.value_or(0));
      if (number >= frames - 2) renderer.upload(frame);
    }
    const auto kept = std::ranges::count_if(frames_ms, [&](double ms) { return ms <= budget.count(); });
    std::ranges::sort(setting_ms);
    std::ranges::sort(frames_ms);
    fmt::print("| {} | {:.2f} | {:.2f} | {:.0f}% | {:.2f} | {} |\n", count, setting_ms[frames / 2],
               frames_ms[frames / 2], 100.0 * static_cast<double>(kept) / frames, worst_px,
               renderer.uploaded_bytes() / count);
  }
}

}  // namespace greville::benchmark
