#include "graphics/grid.h"

#include <glm/geometric.hpp>

namespace greville::app {

double Grid::step(const View& view) const {
  const double least_px = view.size.y / 90.0;
  return unit_ * std::pow(10, std::ceil(std::log10(least_px / view.pixels_per_unit / unit_)));
}

Scene Grid::lines(const View& view, double step) const {
  Scene scene;
  if (box_.empty()) return scene;
  const double seen = glm::length(glm::dvec2{view.size}) / view.pixels_per_unit;
  glm::dvec2 low = glm::dvec2{view.target} - seen;
  glm::dvec2 high = glm::dvec2{view.target} + seen;
  // Seen at a slant, a grid without an end would blur towards its horizon.
  if (view.fov_degrees > 0 || std::abs(view.ahead().z) < 1 - 1e-9) {
    const double margin = glm::length(box_.size()) / 5;
    const double fine = this->step(view);
    low = glm::floor(glm::max(low - seen, glm::dvec2{box_.low} - margin) / fine) * fine;
    high = glm::ceil(glm::min(high + seen, glm::dvec2{box_.high} + margin) / fine) * fine;
  }
  constexpr int most_lines = 4000;
  for (const int axis : {0, 1}) {
    const double first = std::ceil(low[axis] / step - 1e-6);
    for (int i = 0; i < most_lines && first + i <= high[axis] / step + 1e-6 && low[1 - axis] < high[1 - axis]; ++i) {
      glm::dvec3 from{low, box_.low.z};
      glm::dvec3 to{high, box_.low.z};
      from[axis] = to[axis] = (first + i) * step;
      scene.curves.push_back({Curve::bezier({from, to})});
    }
  }
  return scene;
}

void Grid::draw(const View& view, const Style& style) {
  for (const auto& [steps, strength] : {std::pair{1, 0.07}, {10, 0.2}}) {
    Refiner refiner{lines(view, steps * step(view))};
    renderer_.draw(refiner.refine(view, {.tolerance_px = 1, .threads = 1}), view,
                   {.line_width_px = style.marker_scale,
                    .ink = mixed(style.background, style.ink, strength),
                    .background = style.background});
  }
}

}  // namespace greville::app
