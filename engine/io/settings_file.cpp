// The settings file: every option by its name on the command line, under a format and a version.
#include <fmt/core.h>
#include <greville/io.h>

#include <algorithm>
#include <nlohmann/json.hpp>

#include "io/file.h"
#include "io/text.h"
#include "refine/options.h"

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

std::optional<double> value_of(const Option& option, const Json& json) {
  if (json.is_null() && option.can_be_open) return std::nullopt;
  if (json.is_string() && option.kind == Option::Kind::choice)
    return option.choose(io::printable(json.get<std::string>()));
  if (json.is_boolean() && option.kind == Option::Kind::flag) return json.get<bool>() ? 1 : 0;
  if (!json.is_number() || option.kind == Option::Kind::choice) {
    throw std::invalid_argument{fmt::format("{} cannot be of type {}", option.name, json.type_name())};
  }
  option.check(json.get<double>());
  return json.get<double>();
}

Settings settings_of(const Json& document) {
  if (!document.contains("format") || document["format"] != format_name || !document.contains("settings") ||
      !document["settings"].is_object()) {
    throw std::invalid_argument{"this is not a settings file of greville"};
  }
  if (!document.contains("version") || document["version"] != format_version) {
    throw std::invalid_argument{fmt::format("its version is not {}: it may be from a later greville", format_version)};
  }
  Settings settings;
  for (const auto& entry : document["settings"].items()) {
    const auto option = std::find_if(options().begin(), options().end(),
                                     [&](const Option& known) { return known.name == entry.key(); });
    if (option == options().end())
      throw std::invalid_argument{fmt::format("there is no setting \"{}\"", io::printable(entry.key()))};
    option->set(settings, value_of(*option, entry.value()));
  }
  return settings;
}

}  // namespace

Settings load_settings(const std::filesystem::path& path) {
  const std::string text = io::decode(io::read_file(path));
  try {
    return settings_of(Json::parse(text));
  } catch (const Json::parse_error& error) {
    throw FileError{fmt::format("{}: {}: this is not valid JSON", path.string(), io::place_of(text, error.byte - 1))};
  } catch (const Json::out_of_range&) {
    throw FileError{fmt::format("{}: a number is not finite as a double", path.string())};
  } catch (const std::invalid_argument& error) {
    throw FileError{fmt::format("{}: {}", path.string(), error.what())};
  }
}

void save_settings(const std::filesystem::path& path, const Settings& settings) {
  check_options(settings);
  Json values;
  for (const Option& option : options()) values[std::string{option.name}] = json_of(option, option.get(settings));
  io::write_file(path, Json{{"format", format_name}, {"version", format_version}, {"settings", values}}.dump(2) + '\n');
}

}  // namespace greville
