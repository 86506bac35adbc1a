#include <greville/options.h>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>
#include <stdexcept>

namespace greville {

void Option::check(double value) const {
  if (value >= least && value <= most && (kind == Kind::number || value == std::floor(value))) return;
  throw std::invalid_argument{fmt::format("{} must be a {}number from {} to {}, but is {}", name,
                                          kind == Kind::number ? "" : "whole ", least, most, value)};
}

double Option::choose(std::string_view choice) const {
  const auto first = choices.begin() + static_cast<std::ptrdiff_t>(least);
  const auto found = std::find(first, choices.end(), choice);
  if (found != choices.end()) return static_cast<double>(found - choices.begin());
  throw std::invalid_argument{
      fmt::format("{} must be one of {}, but is \"{}\"", name, fmt::join(first, choices.end(), ", "), choice)};
}

std::string Option::text_of(double value) const {
  return kind == Kind::choice ? std::string{choices.at(static_cast<std::size_t>(value))} : fmt::format("{}", value);
}

void check_options(const Settings& settings) {
  for (const Option& option : options()) {
    if (const std::optional<double> value = option.get(settings)) option.check(*value);
  }
}

std::string as_arguments(const Settings& settings) {
  std::string arguments;
  for (const Option& option : options()) {
    const std::optional<double> value = option.get(settings);
    if (!value || value == option.get({}) || !option.applies(settings)) continue;
    arguments +=
        fmt::format(" --{}{}", option.name, option.kind == Option::Kind::flag ? "" : " " + option.text_of(*value));
  }
  return arguments;
}

}  // namespace greville
