// geomdl's JSON, one curve a line, with every number in the fewest digits that read back the same.
#include <fmt/format.h>
#include <greville/io.h>

#include <iterator>

#include "io/file.h"

namespace greville {
namespace {

void append_curve(std::string& text, const Curve& curve) {
  const auto out = std::back_inserter(text);
  fmt::format_to(out, R"({{"type": "spline", "rational": {}, "dimension": {}, "degree": {}, "knotvector": [{}], )",
                 curve.rational(), curve.dimension(), curve.degree(), fmt::join(curve.knots(), ", "));
  text += R"("control_points": {"points": [)";
  const char* separator = "";
  for (const glm::dvec3& point : curve.points()) {
    const double* first = curve.dimension() == 1 ? &point.y : &point.x;
    fmt::format_to(out, "{}[{}]", separator, fmt::join(first, first + curve.dimension(), ", "));
    separator = ", ";
  }
  text += ']';
  if (curve.rational()) fmt::format_to(out, R"(, "weights": [{}])", fmt::join(curve.weights(), ", "));
  text += "}}";
}

}  // namespace

void save_json(const std::filesystem::path& path, const Scene& scene) {
  std::string text = fmt::format(R"({{"shape": {{"type": "curve", "count": {}, "data": [)", scene.curves.size());
  const char* separator = "\n";
  for (const SceneCurve& item : scene.curves) {
    text += separator;
    append_curve(text, item.curve);
    separator = ",\n";
  }
  text += "\n]}}\n";
  io::write_file(path, text);
}

}  // namespace greville
