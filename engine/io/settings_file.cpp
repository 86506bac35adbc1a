// The settings file: every option by its name on the command line, under a format and a version.
#include <fmt/format.h>
#include <greville/io.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include <greville/options.h>

#include "io/common/file.h"
#include "io/common/json_tape.h"
#include "io/common/text.h"

namespace greville {
namespace {

using Json = nlohmann::ordered_json;

constexpr const char* format_name = "greville-settings";
constexpr int format_version = 1;

Json json_of(const Option& option, std::optional<double> value) {
  if (!value) return nullptr;
  if (option.kind == Option::Kind::choice) return option.text_of(*value);
  if (option.kind == Option::Kind::flag) return *value != 0;
  return option.kind == Option::Kind::whole ? Json(static_cast<int>(*value)) : Json(*value);
}

std::optional<double> value_of(const Option& option, io::JsonValue json) {
  using io::JsonKind;
  if (json.is(JsonKind::null) && option.can_be_open) return std::nullopt;
  if (json.is(JsonKind::string) && option.kind == Option::Kind::choice)
    return option.choose(io::printable(json.text()));
  if (json.is(JsonKind::boolean) && option.kind == Option::Kind::flag) return json.number();
  if (!json.is(JsonKind::number) || option.kind == Option::Kind::choice) {
    throw std::invalid_argument{fmt::format("{} cannot be of type {}", option.name, json.type_name())};
  }
  option.check(json.number());
  return json.number();
}

Settings settings_of(io::JsonValue document) {
  const std::optional<io::JsonValue> format = document.find("format");
  const std::optional<io::JsonValue> values = document.find("settings");
  if (!format || format->text() != format_name || !values || !values->is(io::JsonKind::object)) {
    throw std::invalid_argument{"this is not a settings file of greville"};
  }
  const std::optional<io::JsonValue> version = document.find("version");
  if (!version || !version->is(io::JsonKind::number) || version->number() != format_version) {
    throw std::invalid_argument{fmt::format("its version is not {}: it may be from a later greville", format_version)};
  }
  Settings settings;
  for (io::JsonValue key = values->begin(); key != values->end(); key = key.end().end()) {
    const auto option =
        std::find_if(options().begin(), options().end(), [&](const Option& known) { return known.name == key.text(); });
    if (option == options().end())
      throw std::invalid_argument{fmt::format("there is no setting \"{}\"", io::printable(key.text()))};
    option->set(settings, value_of(*option, key.end()));
  }
  return settings;
}

}  // namespace

Settings load_settings(const std::filesystem::path& path) {
  io::Reading reading{path.string(), {}};
  const io::JsonTape tape = io::parse_json(io::decode(io::read_file(path)), reading);
  try {
    return settings_of({tape, 0});
  } catch (const std::invalid_argument& error) {
    reading.fail(error.what());
  }
}

void save_settings(const std::filesystem::path& path, const Settings& settings) {
  check_options(settings);
  Json values;
  for (const Option& option : options()) values[std::string{option.name}] = json_of(option, option.get(settings));
  io::write_file(path, Json{{"format", format_name}, {"version", format_version}, {"settings", values}}.dump(2) + '\n');
}

}  // namespace greville
