// The settings as a table, which feeds the command line, the settings file, the panel and validation alike.
#pragma once

#include <greville/refiner.h>

#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace greville {

struct Option {
  enum class Kind : std::uint8_t { number, whole, flag, choice };
  enum class Group : std::uint8_t { general, budget, surface, placement, stopping, polygon, switching, classic };

  /// On the command line, after "--", and in the file.
  std::string_view name;
  /// In the panel.
  std::string_view label;
  Group group;
  /// One line.
  std::string_view help;
  /// Whether it has any effect under these settings.
  bool (*applies)(const Settings&);

  Kind kind = Kind::number;
  /// `criterion_unit` stands for the unit of the method's criterion.
  std::string_view unit = {};
  double least = 0;
  double most = 0;
  /// The range of the panel's slider.
  Interval usual = {};
  /// A choice's value is an index into these.
  std::vector<std::string_view> choices = {};

  /// Nothing for a setting that is left open.
  std::function<std::optional<double>(const Settings&)> get = {};
  std::function<void(Settings&, std::optional<double>)> set = {};
  bool can_be_open = false;

  /// Throws `std::invalid_argument`, naming the option, for a value that it cannot take.
  void check(double value) const;
  /// The index of a choice. Throws like `check`.
  [[nodiscard]] double choose(std::string_view choice) const;
  [[nodiscard]] std::string text_of(double value) const;
};

inline constexpr std::string_view criterion_unit = "VALUE";

[[nodiscard]] const std::vector<Option>& options();

/// Throws `std::invalid_argument` for a setting out of its range.
void check_options(const Settings& settings);

/// The options that give these settings, each after a space. Defaults, and options without effect, are left out.
[[nodiscard]] std::string as_arguments(const Settings& settings);

}  // namespace greville
