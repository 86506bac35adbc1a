#include "io/svg/css/style.h"

#include <algorithm>
#include <array>

#include "io/common/text.h"
#include "io/svg/css/units.h"

namespace greville::io::svg {
namespace {

/// The inherited properties that are read, and the values that they start from.
constexpr std::array<std::pair<std::string_view, std::string_view>, 14> initial_values{{{"fill", "black"},
                                                                                        {"stroke", "none"},
                                                                                        {"color", "black"},
                                                                                        {"fill-opacity", "1"},
                                                                                        {"stroke-opacity", "1"},
                                                                                        {"stroke-width", "1"},
                                                                                        {"stroke-dasharray", "none"},
                                                                                        {"stroke-linecap", "butt"},
                                                                                        {"visibility", "visible"},
                                                                                        {"font-size", "16"},
                                                                                        {"marker", "none"},
                                                                                        {"marker-start", "none"},
                                                                                        {"marker-mid", "none"},
                                                                                        {"marker-end", "none"}}};

/// They are properties only in CSS.
bool is_never_an_attribute(std::string_view name) {
  return name == "translate" || name == "rotate" || name == "scale" || name == "marker";
}

}  // namespace

std::string_view size_in_font(std::string_view font) {
  for (const std::string_view word : split_outside(font, " /")) {
    if (!to_number(word) && parse_length(word, 1)) return word;
  }
  return {};
}

ComputedStyle::ComputedStyle(pugi::xml_node element, const ComputedStyle* parent, StyleSheet& sheet)
    : element_(element), parent_(parent), budget_(sheet.budget()) {
  declarations_.reserve(8);
  std::string_view own_css;
  for (const pugi::xml_attribute attribute : element.attributes()) {
    const std::string_view name = attribute.name();
    if (name == "style") own_css = attribute.value();
    if (!is_never_an_attribute(name))
      declarations_.push_back({name, trim(attribute.value()), Declaration::Origin::attribute});
  }
  sheet.declare(element, declarations_);
  if (own_css.find("/*") != std::string_view::npos) own_css = texts_.emplace_front(without_comments(own_css));
  for (const Declaration& declaration : declarations_in(own_css)) declarations_.push_back(declaration);
  std::erase_if(declarations_, [](const Declaration& declaration) { return declaration.value.empty(); });
  if (!std::ranges::is_sorted(declarations_, {}, &Declaration::origin)) {
    std::ranges::stable_sort(declarations_, {}, &Declaration::origin);
  }
  std::ranges::reverse(declarations_);
}

std::string_view ComputedStyle::attribute(const char* name) const {
  return trim(element_.attribute(name).value());
}

std::string_view ComputedStyle::operator[](std::string_view name) const {
  return parsed(name, [](std::string_view value) { return std::optional{value}; }).value_or("");
}

bool ComputedStyle::is(std::string_view name, std::string_view keyword) const {
  return equal_but_for_case((*this)[name], keyword);
}

bool ComputedStyle::has(std::string_view name) const {
  const std::string_view value = (*this)[name];
  return !value.empty() && !equal_but_for_case(value, "none");
}

double ComputedStyle::font_px() const {
  if (!font_px_) {
    const double inherited = parent_ != nullptr ? parent_->font_px() : usual_font_px;
    const std::string_view size = (*this)["font-size"].empty() ? size_in_font((*this)["font"]) : (*this)["font-size"];
    constexpr std::array<std::pair<std::string_view, double>, 7> named{{{"xx-small", 9},
                                                                        {"x-small", 10},
                                                                        {"small", 13},
                                                                        {"medium", 16},
                                                                        {"large", 18},
                                                                        {"x-large", 24},
                                                                        {"xx-large", 32}}};
    const auto* found = std::ranges::find(named, size, [](const auto& entry) { return entry.first; });
    const double otherwise = found != named.end() ? found->second
                                                  : inherited * (size == "larger"    ? 1.2
                                                                 : size == "smaller" ? 1 / 1.2
                                                                                     : 1);
    font_px_ = parse_length(size, inherited, inherited).value_or(otherwise);
  }
  return *font_px_;
}

bool ComputedStyle::sets(const Declaration& declaration, std::string_view name) {
  return declaration.origin == Declaration::Origin::attribute ? declaration.name == name
                                                              : equal_but_for_case(declaration.name, name);
}

std::string_view ComputedStyle::resolved(std::string_view name, std::string_view value) const {
  if (value.find("var(") != std::string_view::npos) {
    Open open;
    std::string& text = texts_.emplace_front();
    value = fill_in(value, open, text) ? trim(text) : "unset";
  }
  const bool inherits = equal_but_for_case(value, "inherit");
  const bool starts_over = equal_but_for_case(value, "initial");
  if (equal_but_for_case(value, "unset") || equal_but_for_case(value, "revert")) return {};
  if (!inherits && !starts_over) return value;
  const auto* initial = std::ranges::find(initial_values, name, [](const auto& entry) { return entry.first; });
  if (initial != initial_values.end()) return starts_over ? initial->second : "";
  budget_.spend(declarations_.size());
  return inherits && parent_ != nullptr ? (*parent_)[name] : "";
}

bool ComputedStyle::fill_in(std::string_view value, Open& open, std::string& text) const {
  budget_.spend(4 + value.size());
  // A fallback counts as a level too.
  if (open.size() > max_nesting) return false;
  for (std::size_t at = value.find("var("); at != std::string_view::npos; at = value.find("var(")) {
    text += value.substr(0, at);
    value.remove_prefix(at + 3);
    const std::string_view arguments = take_bracketed(value);
    const std::size_t comma = find_outside(arguments, ",");
    const std::size_t length = text.size();
    if (append_variable(trim(arguments.substr(0, comma)), open, text)) continue;
    text.resize(length);
    open.push_back(nullptr);
    const bool has_fallback = comma < arguments.size() && fill_in(trim(arguments.substr(comma + 1)), open, text);
    open.pop_back();
    if (!has_fallback) return false;
  }
  text += value;
  return true;
}

bool ComputedStyle::append_variable(std::string_view name, Open& open, std::string& text) const {
  for (const ComputedStyle* scope = this; scope != nullptr; scope = scope->parent_) {
    budget_.spend(1 + scope->declarations_.size() + open.size());
    const auto found = std::ranges::find(scope->declarations_, name, &Declaration::name);
    if (found == scope->declarations_.end() || found->value == "inherit") continue;
    if (found->value == "initial" || std::ranges::find(open, &*found) != open.end()) return false;
    open.push_back(&*found);
    const bool has_value = scope->fill_in(found->value, open, text);
    open.pop_back();
    return has_value;
  }
  return false;
}

}  // namespace greville::io::svg
