#include "commands/given_settings.h"

#include <fmt/format.h>

#include <CLI/CLI.hpp>
#include <algorithm>

#include "commands/messages.h"

namespace greville::app {
namespace {

const char* title_of(Option::Group group) {
  if (group == Option::Group::general || group == Option::Group::budget || group == Option::Group::surface) {
    return "Refinement";
  }
  return group == Option::Group::classic ? "Sampling and corner cutting" : "Adaptive methods (length to area)";
}

std::string help_of(const Option& option) {
  std::string help{option.help};
  if (const std::optional<double> usual = option.get({}); usual && option.kind != Option::Kind::flag) {
    help += fmt::format(" [{}]", option.text_of(*usual));
  }
  for (auto i = static_cast<std::size_t>(option.least), column = i; i < option.choices.size(); ++i) {
    help += (i - column) % 6 == 0 ? "\n  " : " ";
    help += option.choices[i];
  }
  return help;
}

const char* form_of(const Option& option) {
  if (option.kind == Option::Kind::choice) return "NAME";
  if (option.kind == Option::Kind::whole) return "N";
  if (option.unit == "ms") return "MS";
  return option.unit == "px" ? "PX" : option.unit == "°" ? "DEG" : "VALUE";
}

double parse(const Option& option, const std::string& text) {
  try {
    if (option.kind == Option::Kind::choice) return option.choose(io::printable(text));
    const std::optional<double> value = io::to_number(text);
    if (!value) throw WrongCall{fmt::format("--{} takes a number, but got \"{}\"", option.name, io::printable(text))};
    option.check(*value);
    return *value;
  } catch (const std::invalid_argument& error) {
    throw WrongCall{fmt::format("--{}", error.what())};
  }
}

}  // namespace

void GivenSettings::add_options(CLI::App& command) {
  for (const Option& option : options()) {
    command.option_defaults()->group(title_of(option.group));
    const std::string name = fmt::format("--{}", option.name);
    if (option.kind == Option::Kind::flag) {
      command.add_flag_callback(
          name, [this, &option] { values_.emplace_back(&option, 1); }, help_of(option));
    } else {
      const auto store = [this, &option](const std::string& text) {
        values_.emplace_back(&option, parse(option, text));
      };
      command.add_option_function<std::string>(name, store, help_of(option))->type_name(form_of(option));
    }
  }
  command.option_defaults()->group(title_of(Option::Group::general));
  command
      .add_option_function<std::string>(
          "--settings", [this](const std::string& file) { file_ = file; }, "Start from settings that the panel saved")
      ->type_name("FILE");
}

void GivenSettings::apply(Settings& settings) const {
  const Settings saved = file_.empty() ? Settings{} : load_settings(file_);
  for (const Option& option : options()) option.set(settings, option.get(saved));
  if (has("movement")) settings.adaptive.stopping = StoppingRule::movement;
  if (has("threshold")) settings.adaptive.stopping = StoppingRule::threshold;
  for (const auto& [option, value] : values_) option->set(settings, value);
}

bool GivenSettings::has(std::string_view name) const {
  return std::any_of(values_.begin(), values_.end(), [&](const auto& given) { return given.first->name == name; });
}

void GivenSettings::warn_of_idle_options(const Settings& settings) const {
  for (const auto& [option, value] : values_) {
    if (!option->applies(settings))
      warn(fmt::format("--{} has no effect with this method and stopping rule", option->name));
  }
}

}  // namespace greville::app
