// geomdl's JSON. Curves are converted as the parser reaches their end, so the whole document is never in memory.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <nlohmann/json.hpp>
#include <utility>

#include "io/reading.h"
#include "io/text.h"

namespace greville::io {
namespace {

using nlohmann::json;

const json& member(const json& object, const char* key) {
  if (!object.contains(key)) throw BadEntity{fmt::format("\"{}\" is missing", key)};
  return object[key];
}

std::vector<double> numbers(const json& list, std::string_view name) {
  if (!list.is_array())
    throw BadEntity{fmt::format("{} must be a list of numbers, but is of type {}", name, list.type_name())};
  std::vector<double> values;
  values.reserve(list.size());
  for (const json& item : list) {
    if (!item.is_number()) {
      throw BadEntity{
          fmt::format("item {} of {} must be a number, but is of type {}", values.size(), name, item.type_name())};
    }
    values.push_back(item.get<double>());
  }
  return values;
}

int degree_of(const json& spline) {
  const json& degree = member(spline, "degree");
  if (!degree.is_number())
    throw BadEntity{fmt::format("\"degree\" must be a number, but is of type {}", degree.type_name())};
  const auto value = degree.get<double>();
  if (value != std::floor(value) || value < 1 || value > max_degree) {
    throw BadEntity{fmt::format("the degree is {}, and must be a whole number from 1 to {}", value, max_degree)};
  }
  return static_cast<int>(value);
}

struct Points {
  std::vector<glm::dvec3> positions;
  std::size_t dimension = 0;
};

Points points_of(const json& list) {
  if (!list.is_array()) throw BadEntity{fmt::format("\"points\" must be a list, but is of type {}", list.type_name())};
  Points points;
  points.positions.reserve(list.size());
  for (const json& item : list) {
    const std::size_t index = points.positions.size();
    const bool plain =
        item.is_array() && std::all_of(item.begin(), item.end(), [](const json& x) { return x.is_number(); });
    if (!plain && !item.is_number()) throw BadEntity{fmt::format("control point {} must be a list of numbers", index)};
    if (index == 0) points.dimension = item.size();
    if (item.empty() || item.size() > 3) {
      throw BadEntity{fmt::format("control point {} has {} coordinates, and must have 1, 2 or 3", index, item.size())};
    }
    if (item.size() != points.dimension) {
      throw BadEntity{
          fmt::format("control point {} has {} coordinates, but point 0 has {}", index, item.size(), points.dimension)};
    }
    glm::dvec3& position = points.positions.emplace_back(0);
    int axis = 0;
    for (const json& coordinate : item) position[axis++] = coordinate.get<double>();
  }
  return points;
}

class GeomdlReader {
 public:
  explicit GeomdlReader(Reading& reading) : reading_(reading) {}

  /// The parser's callback. Returns whether to keep `parsed` in the document.
  bool on_event(int depth, json::parse_event_t event, const json& parsed) {
    using Event = json::parse_event_t;
    reading_.check_depth(depth);
    if (event == Event::key && depth == 1) in_shape_ = parsed == "shape";
    if (event == Event::key && depth <= 2) in_data_ = in_shape_ && parsed == "data";
    if (!in_data_ || depth != 3 || (event != Event::object_end && event != Event::array_end && event != Event::value)) {
      return true;
    }
    try {
      read_curve(parsed);
    } catch (const std::invalid_argument& error) {
      reading_.fail(place(), error.what());
    }
    ++index_;
    return false;
  }

 private:
  [[nodiscard]] std::string place() const { return fmt::format("shape.data[{}]", index_); }

  void read_curve(const json& spline) {
    if (!spline.is_object())
      throw BadEntity{fmt::format("a spline must be an object, but is of type {}", spline.type_name())};
    if (spline.contains("degree_u")) throw BadEntity{"this is a surface, and greville draws only curves"};
    const int degree = degree_of(spline);
    std::vector<double> knots = numbers(member(spline, "knotvector"), "\"knotvector\"");
    const json& control = member(spline, "control_points");
    Points points = points_of(member(control, "points"));
    std::vector<double> weights;
    if (control.contains("weights") && !control["weights"].is_null())
      weights = numbers(control["weights"], "\"weights\"");
    if (points.dimension != 1)
      return reading_.add({degree, std::move(knots), std::move(points.positions), std::move(weights)});

    std::vector<double> coefficients;
    for (const glm::dvec3& position : points.positions) coefficients.push_back(position.x);
    Curve graph = Curve::function(degree, knots, coefficients);
    Curve weighted{degree, std::move(knots), graph.points(), std::move(weights)};
    if (weighted.rational() && reading_.wants_warning(index_)) {
      reading_.warn(place(), "a function's weights are applied to both of its coordinates, t and f(t)");
    }
    reading_.add(weighted.rational() ? std::move(weighted) : std::move(graph));
  }

  Reading& reading_;
  bool in_shape_ = false;
  bool in_data_ = false;
  std::size_t index_ = 0;
};

/// The parser's own words, unless there are plainer ones.
std::string syntax_fault(std::string_view text, const json::parse_error& error) {
  if (error.byte > text.size()) return "the file ends in the middle of the JSON";
  const std::string_view rest = text.substr(error.byte - 1);
  if (rest.starts_with("NaN") || rest.starts_with("Infinity")) return "a number is not finite (NaN or Infinity)";
  const std::string_view message = error.what();
  const std::string_view detail = message.substr(message.find(" - ") + 3);
  return fmt::format("this is not valid JSON: {}", detail.substr(0, detail.find("; last read")));
}

}  // namespace

void read_geomdl(std::string_view text, Reading& reading) {
  GeomdlReader reader{reading};
  json document;
  try {
    document = json::parse(text, [&](int depth, json::parse_event_t event, json& parsed) {
      return reader.on_event(depth, event, parsed);
    });
  } catch (const json::parse_error& error) {
    reading.fail(place_of(text, error.byte - 1), syntax_fault(text, error));
  } catch (const json::out_of_range& error) {
    const std::string_view message = error.what();
    const std::string_view quoted = message.substr(message.find('\'') + 1);
    const std::string_view number = quoted.substr(0, quoted.find('\''));
    reading.fail(place_of(text, text.find(number)),
                 fmt::format("the number {} is not finite as a double", printable(number)));
  }
  if (!document.contains("shape") || !document["shape"].contains("data") || !document["shape"]["data"].is_array()) {
    reading.fail(R"(this is not geomdl's JSON: it has no list "data" in an object "shape")");
  }
}

}  // namespace greville::io
