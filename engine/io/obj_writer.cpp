// Wavefront OBJ: an object for each curve that is drawn, and an `l` line for each of its polylines.
#include <fmt/format.h>
#include <greville/io.h>

#include <iterator>

#include "io/file.h"
#include "io/file_order.h"

namespace greville {

void save_obj(const std::filesystem::path& path, const Frame& frame) {
  if (frame.details.size() != frame.polylines.size()) {
    throw std::invalid_argument("the frame was refined without Settings::details");
  }
  std::string text = "# written by greville\n";
  const auto out = std::back_inserter(text);
  std::optional<std::uint32_t> object;
  std::size_t written = 0;
  for (const std::size_t index : io::file_order(frame)) {
    if (object != frame.polylines[index].curve) {
      object = frame.polylines[index].curve;
      fmt::format_to(out, "o curve-{}\n", *object);
    }
    const std::vector<glm::dvec3>& points = frame.details[index].points;
    for (const glm::dvec3& point : points) fmt::format_to(out, "v {} {} {}\n", point.x, point.y, point.z);
    text += 'l';
    for (std::size_t i = 0; i < points.size(); ++i) fmt::format_to(out, " {}", ++written);
    text += '\n';
  }
  io::write_file(path, text);
}

}  // namespace greville
