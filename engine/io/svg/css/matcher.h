// Whether a selector selects an element.
#pragma once

#include <pugixml.hpp>
#include <span>
#include <unordered_map>

#include "io/svg/css/selector.h"
#include "io/svg/css/style_budget.h"

namespace greville::io::svg {

/// Without its prefix.
[[nodiscard]] std::string_view local_name(const char* name);

/// Takes the next word off a list such as a `class`. Empty at the end.
std::string_view take_word(std::string_view& list);

/// Whether a tag such as "en-GB" is this language, or a variety of it.
[[nodiscard]] bool is_variety_of(std::string_view tag, std::string_view language);

class Matcher {
 public:
  explicit Matcher(StyleBudget& budget) : budget_(budget) {}

  [[nodiscard]] bool matches(const Selector& selector, pugi::xml_node element);

 private:
  /// `nor_above` spares the search a second look at the same ancestors.
  enum class Match : std::uint8_t { yes, no, nor_above };

  /// Counted from 1.
  struct Place {
    int from_start = 0;
    int from_end = 0;
  };

  Match match(std::span<const Selector::Compound> compounds, pugi::xml_node element);
  bool meets(const Selector::Simple& condition, pugi::xml_node element);
  std::string_view value_of(pugi::xml_node element, std::string_view attribute);
  Place place_among_siblings(pugi::xml_node element, bool of_its_type);

  StyleBudget& budget_;
  /// Among all siblings, and among those of one type. A parent's children are numbered when one is first asked for.
  std::unordered_map<const void*, std::array<Place, 2>> places_;
};

}  // namespace greville::io::svg
