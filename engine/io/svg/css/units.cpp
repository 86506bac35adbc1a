#include "io/svg/css/units.h"

#include <cmath>
#include <glm/trigonometric.hpp>
#include <initializer_list>
#include <utility>

#include "io/common/text.h"

namespace greville::io::svg {
namespace {

std::optional<double> in_units(std::string_view text,
                               std::initializer_list<std::pair<std::string_view, double>> units) {
  const std::optional<double> value = take_number(text);
  if (!value || !std::isfinite(*value)) return std::nullopt;
  for (const auto& [symbol, size] : units) {
    if (equal_but_for_case(text, symbol)) return *value * size;
  }
  return std::nullopt;
}

}  // namespace

std::optional<double> parse_length(std::string_view text, double whole, double font_px) {
  return in_units(text, {{"", 1},
                         {"px", 1},
                         {"%", whole / 100},
                         {"in", 96},
                         {"cm", 96 / 2.54},
                         {"mm", 96 / 25.4},
                         {"q", 96 / 101.6},
                         {"pt", 96 / 72.0},
                         {"pc", 16},
                         {"em", font_px},
                         {"ex", font_px / 2},
                         {"ch", font_px / 2},
                         {"rem", usual_font_px}});
}

std::optional<double> parse_angle(std::string_view text) {
  constexpr double degree = glm::radians(1.0);
  return in_units(text, {{"", degree}, {"deg", degree}, {"rad", 1}, {"grad", 0.9 * degree}, {"turn", 360 * degree}});
}

}  // namespace greville::io::svg
