#include "io/svg/css/media.h"

#include <algorithm>
#include <array>
#include <utility>

#include "io/common/text.h"
#include "io/svg/css/syntax.h"
#include "io/svg/css/units.h"

namespace greville::io::svg {
namespace {

using Answer = std::optional<bool>;

/// `decisive` is true for "or", and false for "and".
Answer joined(Answer a, Answer b, bool decisive) {
  if (a == decisive || b == decisive) return decisive;
  return a && b ? Answer{!decisive} : std::nullopt;
}

/// A feature of the page's size, a length or a ratio.
std::optional<double> measure_of(std::string_view term, glm::dvec2 page) {
  term = trim(term);
  if (term == "width" || term == "height") return term == "width" ? page.x : page.y;
  if (term == "aspect-ratio") return page.x / page.y;
  const std::size_t slash = term.find('/');
  if (slash == std::string_view::npos) return parse_length(term, 0);
  const std::optional<double> above = to_number(term.substr(0, slash));
  const std::optional<double> below = to_number(term.substr(slash + 1));
  return above && below > 0 ? std::optional{*above / *below} : std::nullopt;
}

Answer compared(std::string_view left, std::string_view sign, std::string_view right, glm::dvec2 page) {
  const std::optional<double> a = measure_of(left, page);
  const std::optional<double> b = measure_of(right, page);
  if (!a || !b) return std::nullopt;
  return a == b ? sign.ends_with('=') : sign.starts_with(a < b ? '<' : '>');
}

/// Such as "400px < width <= 700px".
Answer range_holds(std::string_view text, glm::dvec2 page) {
  Answer all = true;
  for (std::size_t at = text.find_first_of("<>="); at != std::string_view::npos; at = text.find_first_of("<>=")) {
    const std::string_view left = text.substr(0, at);
    const std::string_view sign = text.substr(at, text.substr(at + 1).starts_with('=') ? 2 : 1);
    text.remove_prefix(at + sign.size());
    all = joined(all, compared(left, sign, text.substr(0, text.find_first_of("<>=")), page), false);
  }
  return all;
}

Answer feature_holds(std::string_view text, glm::dvec2 page) {
  if (text.find_first_of("<>=") != std::string_view::npos) return range_holds(text, page);
  const std::size_t colon = std::min(text.find(':'), text.size());
  const std::string_view name = trim(text.substr(0, colon));
  const std::string_view value = trim(text.substr(std::min(colon + 1, text.size())));
  const std::array<std::pair<std::string_view, std::string_view>, 9> settings{
      {{"orientation", page.x > page.y ? "landscape" : "portrait"},
       {"prefers-color-scheme", "light"},
       {"prefers-reduced-motion", "no-preference"},
       {"prefers-contrast", "no-preference"},
       {"forced-colors", "none"},
       {"inverted-colors", "none"},
       {"hover", "hover"},
       {"pointer", "fine"},
       {"color", "8"}}};
  for (const auto& [feature, setting] : settings) {
    if (name == feature) return value.empty() ? !setting.starts_with("no") : value == setting;
  }
  if (name.starts_with("min-")) return compared(name.substr(4), ">=", value, page);
  return name.starts_with("max-") ? compared(name.substr(4), "<=", value, page) : compared(name, "=", value, page);
}

Answer query_holds(std::string_view text, glm::dvec2 page, int depth) {
  constexpr int deepest = 16;
  if (depth > deepest) return std::nullopt;
  Answer all = true;
  bool negated = false;
  bool any_will_do = false;
  while (!(text = trim(text)).empty()) {
    if (text[0] == '(') {
      const std::string_view inside = take_bracketed(text);
      const bool nested = inside.find('(') != std::string_view::npos;
      all = joined(all, nested ? query_holds(inside, page, depth + 1) : feature_holds(inside, page), any_will_do);
      continue;
    }
    const std::string_view word = text.substr(0, text.find_first_of(" \t\n\r\f("));
    text.remove_prefix(word.size());
    if (word == "not") {
      negated = true;
    } else if (word == "or") {
      any_will_do = true;
    } else if (word != "only" && word != "and" && word != "all" && word != "screen") {
      all = word == "print" || word == "speech" ? Answer{false} : std::nullopt;
    }
  }
  return all && negated ? Answer{!*all} : all;
}

}  // namespace

std::optional<bool> media_match(std::string_view queries, glm::dvec2 page) {
  const std::string lower = lower_case(trim(queries));
  Answer any = lower.empty();
  for (const std::string_view query : split_outside(lower, ",")) any = joined(any, query_holds(query, page, 0), true);
  return any;
}

}  // namespace greville::io::svg
