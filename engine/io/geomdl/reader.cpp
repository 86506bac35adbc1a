// geomdl's JSON. Splines are converted as the parser reaches their end, so the whole document is never in memory.
#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <utility>

#include "io/common/json_tape.h"
#include "io/geomdl/count.h"
#include "io/geometry/trimming.h"

namespace greville::io {
namespace {

JsonValue member(JsonValue object, const char* key) {
  const std::optional<JsonValue> value = object.find(key);
  if (!value) throw BadEntity{fmt::format("\"{}\" is missing", key)};
  return *value;
}

std::size_t item_count(JsonValue list) {
  std::size_t count = 0;
  for ([[maybe_unused]] JsonValue item : list) ++count;
  return count;
}

std::vector<double> numbers(JsonValue list, std::string_view name) {
  if (!list.is(JsonKind::array))
    throw BadEntity{fmt::format("{} must be a list of numbers, but is of type {}", name, list.type_name())};
  std::vector<double> values;
  values.reserve(item_count(list));
  for (JsonValue item : list) {
    if (!item.is(JsonKind::number)) {
      throw BadEntity{
          fmt::format("item {} of {} must be a number, but is of type {}", values.size(), name, item.type_name())};
    }
    values.push_back(item.number());
  }
  return values;
}

double whole_number(JsonValue object, const char* key, double least, double most) {
  JsonValue number = member(object, key);
  if (!number.is(JsonKind::number))
    throw BadEntity{fmt::format("\"{}\" must be a number, but is of type {}", key, number.type_name())};
  const auto value = number.number();
  if (value != std::floor(value) || value < least || value > most) {
    throw BadEntity{fmt::format("the {} is {}, and must be a whole number from {} to {}", key, value, least, most)};
  }
  return value;
}

int degree_of(JsonValue spline, const char* key = "degree") {
  return static_cast<int>(whole_number(spline, key, 1, max_degree));
}

bool has(JsonValue object, const char* key) {
  const std::optional<JsonValue> value = object.find(key);
  return value && !value->is(JsonKind::null);
}

/// geomdl writes 0 and 1 as well as false and true.
bool flag(JsonValue object, const char* key) {
  if (!has(object, key)) return false;
  const JsonValue value = member(object, key);
  return (value.is(JsonKind::boolean) ? value.number() : whole_number(object, key, 0, 1)) == 1;
}

JsonValue list_in(JsonValue object, const char* key) {
  JsonValue list = member(object, key);
  if (!list.is(JsonKind::array))
    throw BadEntity{fmt::format("\"{}\" must be a list, but is of type {}", key, list.type_name())};
  return list;
}

/// Other programs may use the key in their own ways, so anything but "#rrggbb" is no colour.
std::optional<Color> color_of(JsonValue spline) {
  const std::string_view text = spline.find("color").value_or(spline).text();
  std::uint32_t rgb = 0;
  if (text.size() != 7 || text[0] != '#' ||
      std::from_chars(&text[1], text.data() + 7, rgb, 16).ptr != text.data() + 7) {
    return std::nullopt;
  }
  return Color::from_hex(rgb);
}

std::vector<double> weights_of(JsonValue spline) {
  JsonValue control = member(spline, "control_points");
  return has(control, "weights") ? numbers(member(control, "weights"), "\"weights\"") : std::vector<double>{};
}

struct Points {
  std::vector<glm::dvec3> positions;
  std::size_t dimension = 0;
};

Points points_of(JsonValue owner) {
  JsonValue list = list_in(owner, "points");
  Points points;
  points.positions.reserve(item_count(list));
  for (JsonValue item : list) {
    const std::size_t index = points.positions.size();
    glm::dvec3& position = points.positions.emplace_back(0);
    std::size_t size = 0;
    const auto add = [&](JsonValue coordinate) {
      if (!coordinate.is(JsonKind::number))
        throw BadEntity{fmt::format("control point {} must be a list of numbers", index)};
      if (size < 3) position[static_cast<int>(size)] = coordinate.number();
      ++size;
    };
    if (item.is(JsonKind::array)) {
      for (JsonValue coordinate : item) add(coordinate);
    } else {
      add(item);
    }
    if (index == 0) points.dimension = size;
    if (size == 0 || size > 3) {
      throw BadEntity{fmt::format("control point {} has {} coordinates, and must have 1, 2 or 3", index, size)};
    }
    if (size != points.dimension) {
      throw BadEntity{
          fmt::format("control point {} has {} coordinates, but point 0 has {}", index, size, points.dimension)};
    }
  }
  return points;
}

std::vector<glm::dvec3> parameters_of(JsonValue owner) {
  Points points = points_of(owner);
  if (points.dimension == 1) throw BadEntity{"a trim curve's points need two coordinates, u and v"};
  for (glm::dvec3& position : points.positions) position.z = 0;
  return std::move(points.positions);
}

Curve trim_shape(JsonValue trim) {
  if (trim.find("points")) return polyline(parameters_of(trim));
  const int degree = degree_of(trim);
  std::vector<double> knots = numbers(member(trim, "knotvector"), "\"knotvector\"");
  return {degree, std::move(knots), parameters_of(member(trim, "control_points")), weights_of(trim)};
}

/// Returns whether the file says which way the loop runs through each curve.
bool append_trims(JsonValue trim, std::vector<TrimCurve>& curves) {
  if (trim.find("data")) {
    bool directed = true;
    for (JsonValue item : list_in(trim, "data")) directed &= append_trims(item, curves);
    return directed;
  }
  TrimCurve& added = curves.emplace_back(TrimCurve{trim_shape(trim), flag(trim, "backwards")});
  if (added.reversed) added.curve = backwards(added.curve);
  if (has(trim, "edge")) added.edge = static_cast<std::uint32_t>(whole_number(trim, "edge", 0, UINT32_MAX));
  return has(trim, "backwards");
}

std::vector<TrimLoop> loops_of(JsonValue spline) {
  std::vector<TrimLoop> loops;
  if (!has(spline, "trims") || item_count(member(spline, "trims")) == 0) return loops;
  for (JsonValue trim : list_in(member(spline, "trims"), "data")) {
    TrimLoop& loop = loops.emplace_back();
    try {
      loop.keeps_inside = flag(trim, "reversed");
      if (!append_trims(trim, loop.curves)) turn_head_to_tail(loop);
    } catch (const std::invalid_argument& error) {
      throw BadEntity{fmt::format("trims.data[{}]: {}", loops.size() - 1, error.what())};
    }
  }
  return loops;
}

Surface surface_of(JsonValue spline) {
  const int degree_u = degree_of(spline, "degree_u");
  const int degree_v = degree_of(spline, "degree_v");
  std::vector<double> knots_u = numbers(member(spline, "knotvector_u"), "\"knotvector_u\"");
  std::vector<double> knots_v = numbers(member(spline, "knotvector_v"), "\"knotvector_v\"");
  Points points = points_of(member(spline, "control_points"));
  if (points.dimension == 1) throw BadEntity{"a surface's control points need 2 or 3 coordinates"};
  Surface surface{degree_u,          degree_v, std::move(knots_u), std::move(knots_v), std::move(points.positions),
                  weights_of(spline)};
  for (const Direction direction : directions) {
    const char* key = direction == Direction::u ? "size_u" : "size_v";
    if (has(spline, key) && whole_number(spline, key, 0, max_control_points) != surface.size(direction)) {
      throw BadEntity{fmt::format("the {} is {}, but the degree and knots need {} control points", key,
                                  member(spline, key).number(), surface.size(direction))};
    }
  }
  std::vector<TrimLoop> loops = loops_of(spline);
  return loops.empty() ? std::move(surface) : surface.trimmed(std::move(loops));
}

class GeomdlReader {
 public:
  explicit GeomdlReader(Reading& reading) : reading_(reading) {}

  void add(JsonValue spline) {
    try {
      read_spline(spline);
    } catch (const std::invalid_argument& error) {
      reading_.fail(place(), error.what());
    }
    ++index_;
  }

 private:
  [[nodiscard]] std::string place() const { return fmt::format("shape.data[{}]", index_); }

  void read_spline(JsonValue spline) {
    if (!spline.is(JsonKind::object))
      throw BadEntity{fmt::format("a spline must be an object, but is of type {}", spline.type_name())};
    if (spline.find("degree_w")) throw BadEntity{"this is a volume, and greville draws curves and surfaces"};
    if (spline.find("degree_u") || spline.find("degree_v")) {
      return reading_.add(surface_of(spline), color_of(spline));
    }
    const int degree = degree_of(spline);
    std::vector<double> knots = numbers(member(spline, "knotvector"), "\"knotvector\"");
    Points points = points_of(member(spline, "control_points"));
    std::vector<double> weights = weights_of(spline);
    if (points.dimension != 1) {
      return reading_.add(Curve{degree, std::move(knots), std::move(points.positions), std::move(weights)},
                          color_of(spline));
    }

    std::vector<double> coefficients;
    coefficients.reserve(points.positions.size());
    for (const glm::dvec3& position : points.positions) coefficients.push_back(position.x);
    Curve graph = Curve::function(degree, knots, coefficients);
    Curve weighted{degree, std::move(knots), graph.points(), std::move(weights)};
    if (weighted.rational() && reading_.wants_warning(index_)) {
      reading_.warn(place(), "a function's weights are applied to both of its coordinates, t and f(t)");
    }
    reading_.add(weighted.rational() ? std::move(weighted) : std::move(graph), color_of(spline));
  }

  Reading& reading_;
  std::size_t index_ = 0;
};

}  // namespace

void read_geomdl(std::string_view text, Reading& reading) {
  constexpr std::array<std::string_view, 2> keys{"shape", "data"};
  check_geomdl_counts(text, reading);
  GeomdlReader reader{reading};
  const JsonTape tape = parse_json(text, reading, keys, [&](JsonValue spline) { reader.add(spline); });
  const std::optional<JsonValue> shape = JsonValue{tape, 0}.find("shape");
  const std::optional<JsonValue> data = shape ? shape->find("data") : std::nullopt;
  if (!data || !data->is(JsonKind::array)) {
    reading.fail(R"(this is not geomdl's JSON: it has no list "data" in an object "shape")");
  }
}

}  // namespace greville::io
