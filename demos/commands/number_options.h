// Options whose values are numbers.
#pragma once

#include <CLI/CLI.hpp>
#include <algorithm>
#include <cmath>
#include <functional>
#include <optional>

#include "commands/messages.h"

namespace greville::app {

using Numbers = std::vector<double>;

/// Adds an option whose value is as many finite numbers as `form` shows, such as X,Y,Z or WxH.
/// The last may be optional, as in X,Y[,Z], and A,B,... takes one or more.
inline CLI::Option* add_numbers(CLI::App& command, const std::string& name, const std::string& form,
                                const std::string& help, const std::function<void(const Numbers&)>& store) {
  const auto parse = [=](const std::string& value) {
    const char separator = form.find('x') != std::string::npos ? 'x' : ',';
    Numbers numbers;
    for (const std::string& part : CLI::detail::split(value, separator)) {
      numbers.push_back(io::to_number(part).value_or(NAN));
    }
    const std::size_t shown = CLI::detail::split(form, separator).size();
    const bool fits = form.ends_with("...")
                          ? !numbers.empty()
                          : numbers.size() == shown || (form.ends_with(']') && numbers.size() == shown - 1);
    if (!fits || !std::all_of(numbers.begin(), numbers.end(), [](double number) { return std::isfinite(number); })) {
      throw WrongCall{fmt::format("{} takes {}, in finite numbers, but got \"{}\"", name, form, io::printable(value))};
    }
    store(numbers);
  };
  return command.add_option_function<std::string>(name, parse, help)->type_name(form);
}

template <class Target>
CLI::Option* add_number(CLI::App& command, const std::string& name, const std::string& form, const std::string& help,
                        Target& target, double least, double most) {
  constexpr bool whole = std::is_same_v<Target, int> || std::is_same_v<Target, std::optional<int>>;
  return add_numbers(command, name, form, help, [=, &target](const Numbers& numbers) {
    const double number = numbers[0];
    if (number < least || number > most || (whole && number != std::floor(number))) {
      throw WrongCall{fmt::format("{} must be a {}number from {} to {}, but is {}", name, whole ? "whole " : "", least,
                                  most, number)};
    }
    target = static_cast<std::conditional_t<whole, int, double>>(number);
  });
}

}  // namespace greville::app
