// The races as an SVG: time against vertices, one plot for each scene.
#include <fmt/format.h>

#include <cmath>

#include "benchmark/benchmark.h"

namespace greville::benchmark {
namespace {

constexpr glm::dvec2 cell_size{480, 300};
constexpr glm::dvec2 axes_corner{52, 30};
constexpr glm::dvec2 axes_size{412, 240};

/// Both axes are logarithmic: from 0.7 to 18 times the limit, and from 0.03 to 500 ms.
glm::dvec2 position_of(double of_limit, double ms) {
  return axes_corner + axes_size * glm::dvec2{std::log(of_limit / 0.7) / std::log(18 / 0.7),
                                              1 - std::log(ms / 0.03) / std::log(500 / 0.03)};
}

std::string grid_lines() {
  std::string text;
  for (const double of_limit : {1, 2, 4, 8, 16}) {
    text += fmt::format(
        R"(<path d="M{0:.1f} {1}v{2}" stroke="#e6e9ee"/><text x="{0:.1f}" y="{3}" text-anchor="middle">{4} ×</text>)",
        position_of(of_limit, 1).x, axes_corner.y, axes_size.y, axes_corner.y + axes_size.y + 14, of_limit);
  }
  for (const double ms : {0.1, 1.0, 10.0, 100.0}) {
    text += fmt::format(
        R"(<path d="M{0} {1:.1f}h{2}" stroke="#e6e9ee"/><text x="{3}" y="{1:.1f}" dy="4" text-anchor="end">{4} ms</text>)",
        axes_corner.x, position_of(1, ms).y, axes_size.x, axes_corner.x - 5, ms);
  }
  return text;
}

std::string mark_of(const Result& result) {
  const glm::dvec2 at = position_of(result.of_limit, result.ms);
  const bool own = result.flattener.starts_with("even") || result.flattener.starts_with("predict");
  const char* color = own ? "#138a86" : "#39424f";
  const bool holds = result.error_px <= 0.255;
  // The own marks lie close together, so those of tight polygons have their names below, and the others above.
  return fmt::format(R"(<circle cx="{0:.1f}" cy="{1:.1f}" r="4" stroke="{2}" stroke-width="1.5" fill="{3}"/>)"
                     R"(<text x="{0:.1f}" y="{1:.1f}" dx="{4}" dy="{5}" text-anchor="{6}" fill="{2}">{7}</text>)",
                     at.x, at.y, color, holds ? color : "white", own ? 0 : 8,
                     !own                                  ? 4
                     : result.flattener.ends_with("tight") ? 17
                                                           : -9,
                     own ? "middle" : "start", result.flattener);
}

}  // namespace

std::string plot_of(const std::vector<Race>& races) {
  constexpr std::size_t columns = 2;
  constexpr double title_height = 40;
  const std::size_t rows = (races.size() + columns - 1) / columns;
  std::string text = fmt::format(
      R"(<svg xmlns="http://www.w3.org/2000/svg" width="{0}" height="{1}" viewBox="0 0 {0} {1}" font-family="sans-serif" font-size="11" fill="#5b6678">)"
      R"(<rect width="{0}" height="{1}" fill="white"/><text x="{2}" y="26" font-size="15" fill="#1a202b">)"
      "Time against vertices over the limit, at 0.25 px. greville is green. A hollow mark misses the "
      "tolerance.</text>\n",
      cell_size.x * columns, title_height + cell_size.y * static_cast<double>(rows), axes_corner.x);
  for (std::size_t i = 0; i < races.size(); ++i) {
    const glm::dvec2 corner = cell_size * glm::dvec2{i % columns, i / columns};
    text += fmt::format(
        R"svg(<g transform="translate({} {})"><text x="{}" y="20" font-size="13" font-weight="bold" fill="#1a202b">{}</text>{})svg",
        corner.x, title_height + corner.y, axes_corner.x, races[i].scene, grid_lines());
    for (const Result& result : races[i].results) text += mark_of(result);
    text += "</g>\n";
  }
  return text + "</svg>\n";
}

}  // namespace greville::benchmark
