#include "io/dxf/write/tag_writer.h"

#include <algorithm>
#include <bit>
#include <cstdlib>

#include "io/common/text.h"
#include "io/dxf/look.h"

namespace greville::io::dxf {
namespace {

int nearest_index(Color color) {
  const auto distance = [&](int index) {
    const Color other = indexed_color(index).value_or(*indexed_color(1));
    return std::abs(other.red - color.red) + std::abs(other.green - color.green) + std::abs(other.blue - color.blue);
  };
  int nearest = 1;
  for (int index = 2; index <= 255; ++index) {
    if (distance(index) < distance(nearest)) nearest = index;
  }
  return nearest;
}

}  // namespace

void TagWriter::add_color(std::optional<Color> color, std::optional<Color> layer_color, bool has_true_colors) {
  if (color == layer_color) return;
  if (color && has_true_colors) return add(420, color->red * 0x10000 + color->green * 0x100 + color->blue);
  add(62, color ? nearest_index(*color) : 7);
}

void TagWriter::add_spline(const Curve& curve, int closed_flags) {
  constexpr int rational = 4;
  constexpr int planar = 8;
  add(100, "AcDbSpline");
  if (curve.dimension() < 3) add(210, 0, 220, 0, 230, 1);
  add(70, closed_flags + (curve.rational() ? rational : 0) + (curve.dimension() < 3 ? planar : 0), 71, curve.degree(),
      72, curve.knots().size(), 73, curve.points().size(), 74, 0);
  // A reader may merge knots that are nearer than this.
  double knot_tolerance = 1e-10;
  for (std::size_t i = 1; i < curve.knots().size(); ++i) {
    const double gap = curve.knots()[i] - curve.knots()[i - 1];
    if (gap > 0) knot_tolerance = std::min(knot_tolerance, gap * 1e-10);
  }
  add(42, knot_tolerance, 43, 1e-10);
  for (const double knot : curve.knots()) add(40, knot);
  for (const double weight : curve.weights()) add(41, weight);
  for (const glm::dvec3& point : curve.points()) add(10, point.x, 20, point.y, 30, point.z);
}

void TagWriter::add_binary(int code, const std::string& value) {
  const auto put = [&](std::uint64_t bits, unsigned count) {
    for (unsigned i = 0; i < count; ++i) bytes_ += static_cast<char>(bits >> (8 * i));
  };
  const bool escaped = spelling_.code_bytes == 1 && code >= 255;
  if (escaped) put(255, 1);
  put(code, escaped ? 2 : spelling_.code_bytes);
  const BinaryForm form = binary_form(code);
  if (form.stored == Tag::Stored::text) return copy({value.c_str(), value.size() + 1});
  const double number = to_number(value).value();
  if (form.stored == Tag::Stored::real) return put(std::bit_cast<std::uint64_t>(number), form.length);
  if (form.length == 2 && number > INT16_MAX) {
    throw FileError{fmt::format("a spline of a binary DXF has at most {} knots, and one has {}", INT16_MAX, value)};
  }
  put(static_cast<std::int64_t>(number), form.length);
}

}  // namespace greville::io::dxf
