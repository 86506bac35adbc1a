// SVG of a frame: one path a polyline, in the pixels of the image.
#include <fmt/format.h>
#include <greville/io.h>

#include <cmath>
#include <iterator>

#include "io/common/file.h"
#include "io/common/file_order.h"
#include "spline/color.h"

namespace greville {

namespace {

void append_path(std::string& text, std::span<const glm::vec2> vertices, std::span<const Arc> arcs, const View& view) {
  const auto out = std::back_inserter(text);
  for (std::size_t i = 0; i < vertices.size(); ++i) {
    if (!arcs.empty() && arcs.front().first + 1 == i) {
      // With y down, a turn to the left sweeps towards smaller angles.
      fmt::format_to(out, "A{0:.4f} {0:.4f} 0 0 {1} ", std::abs(arcs.front().radius_px),
                     arcs.front().radius_px > 0 ? 0 : 1);
      i = arcs.front().last;
      arcs = arcs.subspan(1);
    } else {
      text += i == 0 ? 'M' : 'L';
    }
    fmt::format_to(out, "{:.4f} {:.4f}", view.size.x / 2.0 + vertices[i].x, view.size.y / 2.0 - vertices[i].y);
  }
}

}  // namespace

void save_svg(const std::filesystem::path& path, const Frame& frame, const View& view, double line_width_px) {
  std::string text = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\">\n"
      "<g fill=\"none\" stroke-width=\"{2}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
      view.size.x, view.size.y, line_width_px);
  const auto out = std::back_inserter(text);
  for (const std::size_t index : io::file_order(frame.polylines, &Polyline::curve)) {
    const Polyline& polyline = frame.polylines[index];
    const Color color = legible(polyline.color, Color{}, Color::from_hex(0xFFFFFF));
    fmt::format_to(out, R"(<path stroke="#{:02x}{:02x}{:02x}" d=")", color.red, color.green, color.blue);
    append_path(text, polyline.vertices,
                index < frame.details.size() ? frame.details[index].arcs : std::span<const Arc>{}, view);
    text += "\"/>\n";
  }
  text += "</g>\n</svg>\n";
  io::write_file(path, text);
}

}  // namespace greville
