// SVG of a frame: one path a polyline, in the pixels of the image.
#include <fmt/format.h>
#include <greville/io.h>

#include <iterator>

#include "io/file.h"
#include "io/file_order.h"
#include "spline/color.h"

namespace greville {

void save_svg(const std::filesystem::path& path, const Frame& frame, const View& view, double line_width_px) {
  std::string text = fmt::format(
      "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{0}\" height=\"{1}\" viewBox=\"0 0 {0} {1}\">\n"
      "<g fill=\"none\" stroke-width=\"{2}\" stroke-linecap=\"round\" stroke-linejoin=\"round\">\n",
      view.size.x, view.size.y, line_width_px);
  const auto out = std::back_inserter(text);
  const glm::dvec2 center = glm::dvec2{view.size} / 2.0;
  for (const std::size_t index : io::file_order(frame)) {
    const Polyline& polyline = frame.polylines[index];
    const Color color = legible(polyline.color, Color{}, Color::from_hex(0xFFFFFF));
    fmt::format_to(out, R"(<path stroke="#{:02x}{:02x}{:02x}" d=")", color.red, color.green, color.blue);
    char command = 'M';
    for (const glm::vec2 vertex : polyline.vertices) {
      fmt::format_to(out, "{}{:.4f} {:.4f}", command, center.x + vertex.x, center.y - vertex.y);
      command = 'L';
    }
    text += "\"/>\n";
  }
  text += "</g>\n</svg>\n";
  io::write_file(path, text);
}

}  // namespace greville
