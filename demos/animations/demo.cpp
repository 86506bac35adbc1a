#include "animations/demo.h"

#include <greville/widgets.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "commands/messages.h"

namespace greville::app {

double Demo::time_of_frame(std::int64_t number) const {
  return static_cast<double>(number % std::lround(seconds * frames_per_second)) / frames_per_second;
}

std::optional<Milliseconds> Demo::measure_budget(glm::ivec2 size, Settings settings) const {
  if (budget_share == 0) return std::nullopt;
  settings.budget.reset();
  Refiner refiner{Scene{}};
  std::array<double, 9> times_ms{};
  double now = seconds / 2;
  for (double& time_ms : times_ms) {
    now += 1.0 / frames_per_second;
    pose(refiner, now);
    time_ms = refiner.refine(camera(size, now), settings).refine_ms;
  }
  std::ranges::sort(times_ms);
  constexpr double step_ms = 0.05;
  return Milliseconds{step_ms * std::ceil(budget_share * times_ms[times_ms.size() / 2] / step_ms)};
}

Style Demo::dressed(const Style& given) const {
  Style style = given;
  if (dress != nullptr) dress(style);
  if (given.line_width_px != Style{}.line_width_px) style.line_width_px = given.line_width_px;
  return style;
}

std::string zoom_text(double zoom) {
  return (zoom < 100 ? fmt::format("{:.3g}", zoom) : ui::grouped(static_cast<std::size_t>(std::llround(zoom)))) + " ×";
}

std::span<const Demo> demos() {
  static const std::array all{
      ribbons_demo(), ocean_demo(),  dive_demo(), degree_demo(),
      budget_demo(),  extend_demo(), skin_demo(), machine_demo(),
  };
  return all;
}

const Demo& demo_named(std::string_view name) {
  std::string names;
  for (const Demo& demo : demos()) {
    if (demo.name == name) return demo;
    names += fmt::format("{}{}", names.empty() ? "" : ", ", demo.name);
  }
  throw WrongCall{fmt::format("there is no demo \"{}\": take one of {}", io::printable(name), names)};
}

}  // namespace greville::app
