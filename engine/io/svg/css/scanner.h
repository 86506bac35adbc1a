// SVG's lists of numbers, in which commas and spaces are optional wherever the next character could not continue one.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <string_view>
#include <vector>

#include "io/common/text.h"

namespace greville::io::svg {

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) { skip_separators(); }

  [[nodiscard]] std::string_view rest() const { return rest_; }
  [[nodiscard]] bool done() const { return rest_.empty(); }

  /// Takes `word` if it comes next.
  bool take(std::string_view word) {
    if (!rest_.starts_with(word)) return false;
    rest_.remove_prefix(word.size());
    skip_separators();
    return true;
  }

  [[nodiscard]] std::optional<double> number() {
    std::string_view after = rest_;
    const std::optional<double> value = take_number(after);
    if (!value || !std::isfinite(*value)) return std::nullopt;
    rest_ = after;
    skip_separators();
    return value;
  }

  /// All the numbers that come next.
  [[nodiscard]] std::vector<double> numbers() {
    std::vector<double> values;
    while (const std::optional<double> value = number()) values.push_back(*value);
    return values;
  }

 private:
  void skip_separators() {
    const auto separates = [](char letter) {
      return letter == ' ' || letter == ',' || (letter >= '\t' && letter <= '\r');
    };
    while (!rest_.empty() && separates(rest_.front())) rest_.remove_prefix(1);
  }

  std::string_view rest_;
};

}  // namespace greville::io::svg
