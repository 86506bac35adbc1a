#include "io/svg/css/matcher.h"

#include <algorithm>

#include "io/common/text.h"

namespace greville::io::svg {
namespace {

bool has_word(std::string_view list, std::string_view word) {
  for (std::string_view next = take_word(list); !next.empty(); next = take_word(list)) {
    if (next == word) return true;
  }
  return false;
}

bool compares(std::string_view value, char comparison, std::string_view wanted) {
  if (comparison == 0) return true;
  if (comparison == '=') return value == wanted;
  if (comparison == '|') return is_variety_of(value, wanted);
  if (wanted.empty()) return false;
  if (comparison == '~') return has_word(value, wanted);
  if (comparison == '^') return value.starts_with(wanted);
  return comparison == '$' ? value.ends_with(wanted) : value.find(wanted) != std::string_view::npos;
}

pugi::xml_node previous_element(pugi::xml_node node, StyleBudget& budget) {
  do {
    budget.spend(1);
    node = node.previous_sibling();
  } while (!node.empty() && node.type() != pugi::node_element);
  return node;
}

}  // namespace

std::string_view local_name(const char* name) {
  const char* start = name;
  for (; *name != 0; ++name) {
    if (*name == ':') start = name + 1;
  }
  return {start, name};
}

std::string_view take_word(std::string_view& list) {
  const auto is_space = [](char letter) { return static_cast<unsigned char>(letter) <= ' '; };
  const auto start = std::ranges::find_if_not(list, is_space);
  const std::string_view word{start, std::find_if(start, list.end(), is_space)};
  list = {word.end(), list.end()};
  return word;
}

bool is_variety_of(std::string_view tag, std::string_view language) {
  return tag.starts_with(language) && (tag.size() == language.size() || tag[language.size()] == '-');
}

bool Matcher::matches(const Selector& selector, pugi::xml_node element) {
  return match(selector.compounds, element) == Match::yes;
}

Matcher::Match Matcher::match(std::span<const Selector::Compound> compounds, pugi::xml_node element) {
  const Selector::Compound& last = compounds.back();
  budget_.spend(1);
  for (const Selector::Simple& condition : last.conditions) {
    if (!meets(condition, element)) return Match::no;
  }
  if (compounds.size() == 1) return Match::yes;
  const bool upwards = last.combinator == ' ' || last.combinator == '>';
  while (true) {
    element = upwards ? element.parent() : previous_element(element, budget_);
    if (element.type() != pugi::node_element) return upwards ? Match::nor_above : Match::no;
    const Match outer = match(compounds.first(compounds.size() - 1), element);
    if (outer != Match::no || last.combinator == '>' || last.combinator == '+') return outer;
  }
}

bool Matcher::meets(const Selector::Simple& condition, pugi::xml_node element) {
  using Kind = Selector::Simple::Kind;
  budget_.spend(1);
  switch (condition.kind) {
    case Kind::type:
      return local_name(element.name()) == condition.name;
    case Kind::id:
      return value_of(element, "id") == condition.name;
    case Kind::of_class:
      return has_word(value_of(element, "class"), condition.name);
    case Kind::attribute: {
      const std::string_view value = value_of(element, condition.name);
      if (value.data() == nullptr) return false;
      return condition.ignores_case ? compares(lower_case(value), condition.comparison, condition.value)
                                    : compares(value, condition.comparison, condition.value);
    }
    case Kind::nth: {
      const Place place = place_among_siblings(element, condition.among_its_type);
      const int past_first = (condition.from_end ? place.from_end : place.from_start) - condition.first;
      return condition.step == 0 ? past_first == 0
                                 : past_first % condition.step == 0 && past_first / condition.step >= 0;
    }
    case Kind::root:
      return element.parent().type() == pugi::node_document;
    case Kind::empty:
      return element.first_child().empty();
    case Kind::language:
      while (!element.empty() && value_of(element, "lang").empty()) element = element.parent();
      return is_variety_of(lower_case(value_of(element, "lang")), condition.name);
    default:
      return std::ranges::any_of(condition.choices, [&](const Selector& choice) { return matches(choice, element); }) ==
             (condition.kind == Kind::any_of);
  }
}

/// Its data is null where there is no such attribute.
std::string_view Matcher::value_of(pugi::xml_node element, std::string_view attribute) {
  for (pugi::xml_attribute own = element.first_attribute(); !own.empty(); own = own.next_attribute()) {
    budget_.spend(1);
    if (local_name(own.name()) != attribute) continue;
    const std::string_view value = own.value();
    budget_.spend(value.size() / 8);
    return value;
  }
  return {};
}

Matcher::Place Matcher::place_among_siblings(pugi::xml_node element, bool of_its_type) {
  if (!places_.contains(element.internal_object())) {
    int count = 0;
    std::unordered_map<std::string_view, int> type_counts;
    std::vector<std::pair<std::array<Place, 2>*, const int*>> numbered;
    for (const pugi::xml_node sibling : element.parent().children()) {
      if (sibling.type() != pugi::node_element) continue;
      int& type_count = type_counts[sibling.name()];
      std::array<Place, 2>& places = places_[sibling.internal_object()] = {Place{++count}, Place{++type_count}};
      numbered.emplace_back(&places, &type_count);
    }
    for (const auto& [places, type_count] : numbered) {
      (*places)[0].from_end = count + 1 - (*places)[0].from_start;
      (*places)[1].from_end = *type_count + 1 - (*places)[1].from_start;
    }
  }
  return places_.at(element.internal_object())[of_its_type ? 1 : 0];
}

}  // namespace greville::io::svg
