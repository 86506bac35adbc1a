// A whale's outline, which grows from its brow through one target after another, and closes on its own start.
// Each frame extends the first curve afresh.
#include <fmt/format.h>
#include <greville/edit.h>

#include <array>

#include <greville/scene.h>

#include "animations/demo.h"
#include "scenes/shapes.h"

namespace greville::app {
namespace {

constexpr double extend_seconds = 20;
constexpr double growing_seconds = 17;

Curve brow() {
  return Curve::bezier({{-9, -0.8, 0}, {-9.5, 1.6, 0}, {-7.8, 3.2, 0}, {-5, 3.2, 0}});
}

std::vector<Target> whale_targets() {
  constexpr std::array<std::array<double, 2>, 28> places{
      {{-2, 2.8},   {1, 1.7},    {3.6, 0.7},   {5.3, 0.9},   {6, 2.1},     {5.2, 3},     {4.3, 4.1},
       {4.1, 5.2},  {5.1, 4.7},  {6.2, 4.4},   {6.9, 3.8},   {7.7, 4.3},   {8.8, 4.5},   {9.8, 4.9},
       {9.5, 3.8},  {8.5, 2.8},  {7.6, 2},     {7.1, 0},     {5.4, -2},    {2.6, -3.2},  {0.4, -3.55},
       {0.2, -4.2}, {0.7, -5.2}, {-1.2, -4.8}, {-2.6, -3.7}, {-5.4, -3.4}, {-7.9, -2.5}, {-9, -0.8}}};
  std::vector<Target> targets;
  targets.reserve(places.size());
  for (const auto [x, y] : places) targets.push_back({{x, y, 0}});
  return targets;
}

Curve ring_around(const glm::dvec3& center, double radius) {
  std::vector<glm::dvec3> points(8);
  for (int i = 0; i < 8; ++i) points[i] = center + polar(radius, full_turn * i / 8);
  return closed_curve(3, points);
}

std::string pose_extend(Refiner& refiner, double seconds) {
  const std::vector<Target> all = whale_targets();
  const auto [whole, parameters] = extend(brow(), all);
  const double tip = std::lerp(1.0, whole.domain().end, std::clamp((seconds - 0.5) / growing_seconds, 0.0, 1.0));
  const auto reached = std::upper_bound(parameters.begin(), parameters.end(), tip) - parameters.begin();
  std::vector<Target> targets{all.begin(), all.begin() + reached};
  // Just past a target, the tip would be too near it to give a direction.
  if (tip > (reached == 0 ? 1 : parameters[reached - 1]) + 1e-3) targets.push_back({evaluate(whole, tip)});
  const Curve outline = targets.empty() ? brow() : extend(brow(), targets).curve;

  const Color faint = mixed(Style{}.ink, Style{}.background, 0.6);
  std::vector<SceneCurve> curves{{outline, ramp(1)}, {brow(), ramp(0)}, {ring_around({-6.2, -0.2, 0}, 0.3), ramp(0)}};
  for (int i = 0; i < std::ssize(all); ++i) {
    curves.push_back({ring_around(all[i].position, 0.15), i < reached ? ramp(1.0 / 3) : faint});
  }
  for (std::size_t i = 0; i < curves.size(); ++i) {
    i < refiner.scene().curves.size() ? refiner.replace(i, curves[i]) : refiner.add(curves[i]);
  }
  return fmt::format("{} of {} targets, {} control points", reached, all.size(), outline.points().size());
}

}  // namespace

Demo extend_demo() {
  return {.name = "extend",
          .summary = "An outline that grows through its targets, and closes on its own start",
          .seconds = extend_seconds,
          .pose = pose_extend,
          .camera =
              [](glm::ivec2 size, double) {
                return View::window(size, {-10.5, -6.6}, {11, 6.8});
              },
          .dress = [](Style& style) { style.line_width_px = 3; }};
}

}  // namespace greville::app
