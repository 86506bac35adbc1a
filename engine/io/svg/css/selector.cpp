#include "io/svg/css/selector.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>

#include "io/common/reading.h"
#include "io/common/text.h"
#include "io/svg/css/syntax.h"

namespace greville::io::svg {
namespace {

constexpr std::uint64_t type_weight = 1;
constexpr std::uint64_t class_weight = std::uint64_t{1} << 20U;
constexpr std::uint64_t id_weight = std::uint64_t{1} << 40U;

/// States that no element of a still picture is in, and the old spellings of pseudo-elements.
constexpr std::array<std::string_view, 13> idle_pseudo_classes{
    "hover",   "active",   "focus",  "focus-within", "focus-visible", "visited",     "target",
    "checked", "disabled", "before", "after",        "first-line",    "first-letter"};

bool is_name_letter(char letter) {
  return (letter >= 'a' && letter <= 'z') || (letter >= 'A' && letter <= 'Z') || (letter >= '0' && letter <= '9') ||
         letter == '-' || letter == '_' || static_cast<unsigned char>(letter) >= 0x80;
}

/// With its escapes undone.
std::string take_name(std::string_view& text) {
  std::string name;
  while (!text.empty() && (is_name_letter(text[0]) || (text[0] == '\\' && text.size() > 1))) {
    std::size_t length = text[0] == '\\' ? 2 : 1;
    std::uint32_t code = 0;
    const char* const digits = text.data() + 1;
    const char* const end =
        length == 1 ? digits
                    : std::from_chars(digits, digits + std::min<std::size_t>(6, text.size() - 1), code, 16).ptr;
    if (end == digits) {
      name += text[length - 1];
    } else {
      append_utf8(name, code);
      length = end - text.data();
      length += text.substr(length).starts_with(' ') ? 1 : 0;
    }
    text.remove_prefix(length);
  }
  return name;
}

/// A name or "*", after any namespace.
std::string take_local_name(std::string_view& text) {
  const auto take = [&] {
    if (!text.starts_with('*')) return take_name(text);
    text.remove_prefix(1);
    return std::string{"*"};
  };
  std::string name = take();
  if (!text.starts_with('|') || text.starts_with("|=")) return name;
  text.remove_prefix(1);
  return take();
}

std::optional<Selector::Simple> attribute_selector(std::string_view text) {
  Selector::Simple simple{Selector::Simple::Kind::attribute, take_local_name(text)};
  text = trim(text);
  if (text.empty()) return simple;
  const std::size_t sign = text.find('=');
  if (sign > 1 || std::string_view{"=~|^$*"}.find(text[0]) == std::string_view::npos) return std::nullopt;
  simple.comparison = text[0];
  const std::vector<std::string_view> words = split_outside(text.substr(sign + 1), css_spaces);
  if (words.empty() || words.size() > 2) return std::nullopt;
  simple.ignores_case = words.size() == 2 && equal_but_for_case(words[1], "i");
  simple.value = simple.ignores_case ? lower_case(unquoted(words[0])) : std::string{unquoted(words[0])};
  return simple;
}

/// Reads "odd", "even", or the form An+B.
bool read_places(std::string_view argument, Selector::Simple& simple) {
  std::string text = lower_case(argument);
  std::erase_if(text, [](char letter) { return css_spaces.find(letter) != std::string_view::npos; });
  if (text == "odd") text = "2n+1";
  if (text == "even") text = "2n";
  const std::size_t n = text.find('n');
  const std::string factor = n == std::string::npos ? "0" : text.substr(0, n);
  const std::string offset = text.substr(n + 1);
  const std::optional<double> step =
      to_number(factor.empty() || factor == "+" || factor == "-" ? factor + "1" : factor);
  const std::optional<double> first = offset.empty() ? 0.0 : to_number(offset);
  if (!step || !first || !(std::abs(*step) + std::abs(*first) < 1e9)) return false;
  simple.step = static_cast<int>(*step);
  simple.first = static_cast<int>(*first);
  return true;
}

class SelectorParser {
 public:
  SelectorParser(std::string_view text, std::size_t depth) : rest_(trim(text)), depth_(depth) {}

  std::optional<Selector> parse() {
    for (char combinator = ' '; selector_.compounds.size() < max_nesting;) {
      selector_.compounds.push_back({combinator});
      if (!read_compound()) break;
      if (rest_.empty()) return std::move(selector_);
      const bool spaced = css_spaces.find(rest_[0]) != std::string_view::npos;
      rest_ = trim(rest_);
      combinator = rest_.find_first_of(">+~") == 0 ? rest_[0] : ' ';
      if (combinator == ' ' && !spaced) break;
      if (combinator != ' ') rest_ = trim(rest_.substr(1));
    }
    return std::nullopt;
  }

 private:
  using Kind = Selector::Simple::Kind;

  void add(Selector::Simple simple, std::uint64_t weight) {
    selector_.compounds.back().conditions.push_back(std::move(simple));
    selector_.specificity += weight;
  }

  bool read_compound() {
    const std::size_t length = rest_.size();
    if (std::string name = take_local_name(rest_); !name.empty() && name != "*")
      add({Kind::type, std::move(name)}, type_weight);
    while (!rest_.empty() && std::string_view{"#.[:"}.find(rest_[0]) != std::string_view::npos) {
      if (!read_simple()) return false;
    }
    return rest_.size() < length;
  }

  bool read_simple() {
    const char mark = rest_[0];
    if (mark == '[') {
      std::optional<Selector::Simple> simple = attribute_selector(take_bracketed(rest_));
      if (simple) add(std::move(*simple), class_weight);
      return simple.has_value();
    }
    const bool is_pseudo_element = rest_.starts_with("::");
    rest_.remove_prefix(is_pseudo_element ? 2 : 1);
    std::string name = take_name(rest_);
    if (name.empty()) return false;
    if (mark != ':') {
      add({mark == '#' ? Kind::id : Kind::of_class, std::move(name)}, mark == '#' ? id_weight : class_weight);
      return true;
    }
    name = lower_case(name);
    const std::string_view argument = rest_.starts_with('(') ? take_bracketed(rest_) : std::string_view{};
    if (is_pseudo_element || std::ranges::find(idle_pseudo_classes, name) != idle_pseudo_classes.end()) {
      add({Kind::any_of}, class_weight);
      return true;
    }
    return read_pseudo_class(name, argument);
  }

  bool read_pseudo_class(std::string_view name, std::string_view argument) {
    if (name == "is" || name == "where" || name == "not") return read_choices(name, argument);
    if (name == "link" || name == "any-link") return read_choices("is", "a[href]");
    if (name == "root" || name == "empty" || name == "lang") {
      add({name == "root"    ? Kind::root
           : name == "empty" ? Kind::empty
                             : Kind::language,
           lower_case(unquoted(argument))},
          class_weight);
      return true;
    }
    Selector::Simple nth{.kind = Kind::nth, .among_its_type = name.ends_with("-of-type")};
    if (!nth.among_its_type && !name.ends_with("-child")) return false;
    name.remove_suffix(nth.among_its_type ? 8 : 6);
    if (name == "only") add(nth, 0);
    nth.from_end = name == "last" || name == "nth-last" || name == "only";
    const bool known =
        name == "nth" || name == "nth-last" ? read_places(argument, nth) : name == "first" || nth.from_end;
    add(std::move(nth), class_weight);
    return known;
  }

  bool read_choices(std::string_view name, std::string_view list) {
    constexpr std::size_t deepest = 8;
    if (depth_ == deepest) return false;
    Selector::Simple simple{name == "not" ? Kind::none_of : Kind::any_of};
    std::uint64_t weight = 0;
    for (const std::string_view text : split_outside(list, ",")) {
      std::optional<Selector> choice = SelectorParser{text, depth_ + 1}.parse();
      if (!choice) return false;
      weight = std::max(weight, choice->specificity);
      simple.choices.push_back(std::move(*choice));
    }
    add(std::move(simple), name == "where" ? 0 : weight);
    return true;
  }

  std::string_view rest_;
  std::size_t depth_;
  Selector selector_;
};

}  // namespace

std::optional<Selector> parse_selector(std::string_view text) {
  return SelectorParser{text, 0}.parse();
}

}  // namespace greville::io::svg
