#include "io/geomdl/writer.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <greville/io.h>

#include <iterator>

#include "io/common/file.h"
#include "io/geometry/trimming.h"

namespace greville {
namespace {

template <class Item, class Append>
void append_list(std::string& text, const std::vector<Item>& items, const char* separator, const Append& append_item) {
  text += '[';
  for (const Item& item : items) {
    if (&item != items.data()) text += separator;
    append_item(item);
  }
  text += ']';
}

void append_control_points(std::string& text, const std::vector<glm::dvec3>& points, int dimension,
                           const std::vector<double>& weights) {
  const auto out = std::back_inserter(text);
  text += R"("control_points": {"points": )";
  append_list(text, points, ", ", [&](const glm::dvec3& point) {
    const double* first = dimension == 1 ? &point.y : &point.x;
    fmt::format_to(out, "[{}]", fmt::join(first, first + dimension, ", "));
  });
  if (!weights.empty()) fmt::format_to(out, R"(, "weights": [{}])", fmt::join(weights, ", "));
  text += '}';
}

void append_members(std::string& text, const Curve& curve, int dimension) {
  fmt::format_to(std::back_inserter(text),
                 R"("type": "spline", "rational": {}, "dimension": {}, "degree": {}, "knotvector": [{}], )",
                 curve.rational(), dimension, curve.degree(), fmt::join(curve.knots(), ", "));
  append_control_points(text, curve.points(), dimension, curve.weights());
}

void append_members(std::string& text, const SceneCurve& item) {
  append_members(text, item.curve, item.curve.dimension());
}

/// geomdl follows each curve forwards, so one that the loop runs through backwards is stored turned round.
void append_loop(std::string& text, const TrimLoop& loop) {
  const auto out = std::back_inserter(text);
  fmt::format_to(out, R"({{"type": "container", "reversed": {}, "count": {}, "data": )", loop.keeps_inside,
                 loop.curves.size());
  append_list(text, loop.curves, ", ", [&](const TrimCurve& trim) {
    text += '{';
    append_members(text, trim.reversed ? io::backwards(trim.curve) : trim.curve, 2);
    if (trim.edge) fmt::format_to(out, R"(, "edge": {})", *trim.edge);
    fmt::format_to(out, R"(, "backwards": {}}})", trim.reversed);
  });
  text += '}';
}

void append_members(std::string& text, const SceneSurface& item) {
  const Surface& surface = item.surface;
  const auto out = std::back_inserter(text);
  fmt::format_to(out, R"("type": "spline", "rational": {}, "dimension": 3, )", surface.rational());
  for (const Direction direction : directions) {
    fmt::format_to(out, R"("degree_{0}": {1}, "size_{0}": {2}, "knotvector_{0}": [{3}], )",
                   direction == Direction::u ? 'u' : 'v', surface.degree(direction), surface.size(direction),
                   fmt::join(surface.knots(direction), ", "));
  }
  append_control_points(text, surface.points(), 3, surface.weights());
  if (surface.loops().empty()) return;
  fmt::format_to(out, R"(, "trims": {{"count": {}, "data": )", surface.loops().size());
  append_list(text, surface.loops(), ", ", [&](const TrimLoop& loop) { append_loop(text, loop); });
  text += '}';
}

template <class Item>
std::string geomdl_document(std::string_view type, const std::vector<Item>& items,
                            const std::vector<std::vector<double>>& steps) {
  std::string text = fmt::format(R"({{"shape": {{"type": "{}", "count": {}, "data": )", type, items.size());
  append_list(text, items, ",", [&](const Item& item) {
    text += "\n{";
    append_members(text, item);
    if (const std::optional<Color> color = item.color) {
      text += fmt::format(R"(, "color": "#{:02x}{:02x}{:02x}")", color->red, color->green, color->blue);
    }
    if (const std::size_t i = &item - items.data(); i < steps.size() && !steps[i].empty()) {
      text += steps[i].size() == 1 ? fmt::format(R"(, "delta": {})", steps[i][0])
                                   : fmt::format(R"(, "delta": [{}])", fmt::join(steps[i], ", "));
    }
    text += '}';
  });
  text += "\n}}\n";
  return text;
}

}  // namespace

std::vector<std::filesystem::path> io::geomdl_paths(const std::filesystem::path& path, const Scene& scene) {
  if (scene.curves.empty() || scene.surfaces.empty()) return {path};
  std::filesystem::path second = path.parent_path() / path.stem();
  (second += "-surfaces") += path.extension();
  return {path, second};
}

std::vector<std::string> io::geomdl_texts(const Scene& scene, const SamplingSteps& steps) {
  std::vector<std::string> texts;
  if (!scene.curves.empty() || scene.surfaces.empty())
    texts.push_back(geomdl_document("curve", scene.curves, steps.curves));
  if (!scene.surfaces.empty()) texts.push_back(geomdl_document("surface", scene.surfaces, steps.surfaces));
  return texts;
}

std::vector<std::filesystem::path> save_json(const std::filesystem::path& path, const Scene& scene) {
  std::vector<std::filesystem::path> paths = io::geomdl_paths(path, scene);
  io::write_files(paths, io::geomdl_texts(scene));
  return paths;
}

}  // namespace greville
