// CSS selectors, as they apply to a document that nobody points at. Source: Selectors Level 4.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace greville::io::svg {

struct Selector {
  /// One condition on one element.
  struct Simple {
    enum class Kind : std::uint8_t { type, id, of_class, attribute, nth, root, empty, language, any_of, none_of };
    Kind kind = Kind::type;
    std::string name = {};
    /// Of an attribute: the letter before "=", that sign itself, or 0 where any value will do.
    char comparison = 0;
    std::string value = {};
    bool ignores_case = false;
    /// The places `step · n + first` among its siblings.
    int step = 0;
    int first = 1;
    bool from_end = false;
    bool among_its_type = false;
    std::vector<Selector> choices = {};
  };

  struct Compound {
    /// What relates it to the one before: a space, ">", "+" or "~".
    char combinator = ' ';
    std::vector<Simple> conditions = {};
  };

  /// The last is for the element itself.
  std::vector<Compound> compounds;
  std::uint64_t specificity = 0;
};

/// None for one that is not understood.
[[nodiscard]] std::optional<Selector> parse_selector(std::string_view text);

}  // namespace greville::io::svg
