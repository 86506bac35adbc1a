#include "io/geomdl/extras.h"

#include <algorithm>
#include <array>

#include "io/common/json_tape.h"
#include "io/common/text.h"

namespace greville::io {
namespace {

/// Whether saving writes the same again, or what follows from the rest.
bool is_written_back(std::string_view key, JsonValue value, bool is_spline) {
  constexpr std::array<std::string_view, 21> known{
      "shape",  "type",   "count",        "data",         "rational", "dimension", "degree",
      "points", "trims",  "knotvector",   "weights",      "degree_u", "degree_v",  "control_points",
      "size_u", "size_v", "knotvector_u", "knotvector_v", "reversed", "edge",      "backwards"};
  constexpr double geomdls_own_step = 0.01;
  if (value.is(JsonKind::null)) return true;
  if (key == "delta") return is_spline || (value.is(JsonKind::number) && value.number() == geomdls_own_step);
  if (key != "color") return std::ranges::find(known, key) != known.end();
  const std::string_view color = value.text();
  return is_spline && color.size() == 7 && color[0] == '#' &&
         color.find_first_not_of("0123456789abcdefABCDEF", 1) == std::string_view::npos;
}

bool has_others(JsonValue value, bool is_spline) {
  if (!value.is(JsonKind::array) && !value.is(JsonKind::object)) return false;
  for (JsonValue item = value.begin(); item != value.end(); ++item) {
    if (value.is(JsonKind::object)) {
      const std::string_view key = item.text();
      if (!is_written_back(key, ++item, is_spline)) return true;
    }
    if (has_others(item, false)) return true;
  }
  return false;
}

void add_extras(JsonValue spline, GeomdlExtras& extras) {
  extras.has_others |= has_others(spline, true);
  std::vector<double>& steps = (spline.find("degree_u") ? extras.steps.surfaces : extras.steps.curves).emplace_back();
  const auto add = [&](JsonValue step) {
    if (step.is(JsonKind::number)) return steps.push_back(step.number());
    extras.has_others |= !step.is(JsonKind::null);
  };
  const std::optional<JsonValue> delta = spline.find("delta");
  if (delta && !delta->is(JsonKind::array)) add(*delta);
  if (!delta || !delta->is(JsonKind::array)) return;
  for (const JsonValue step : *delta) add(step);
}

}  // namespace

GeomdlExtras geomdl_extras(std::string_view file) try {
  constexpr std::array<std::string_view, 2> keys{"shape", "data"};
  GeomdlExtras extras;
  Reading reading{"", {}};
  const JsonTape rest =
      parse_json(decode(std::string{file}), reading, keys, [&](JsonValue spline) { add_extras(spline, extras); });
  extras.has_others |= has_others({rest, 0}, false);
  return extras;
} catch (const FileError&) {
  return {{}, true};
}

}  // namespace greville::io
