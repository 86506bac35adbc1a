#include "io/svg/css/style_sheet.h"

#include <algorithm>

#include "io/common/text.h"
#include "io/svg/css/media.h"

namespace greville::io::svg {
namespace {

constexpr std::string_view unapplied_rule = "style rule that is not understood";

}  // namespace

void StyleSheet::add(std::string_view css, std::string_view media, glm::dvec2 page) {
  add_conditional(sources_.emplace_back(without_comments(css)), media_match(media, page), page, 0);
}

void StyleSheet::add_conditional(std::string_view css, std::optional<bool> holds, glm::dvec2 page, std::size_t depth) {
  if (!holds) return reading_.ignore(unapplied_rule);
  if (*holds) add_rules(css, page, depth + 1);
}

void StyleSheet::add_rules(std::string_view css, glm::dvec2 page, std::size_t depth) {
  reading_.check_depth(depth);
  budget_.spend(css.size() / 2);
  while (!(css = trim(css)).empty()) {
    // Old files hide their styles from older browsers in what looks like a comment of XML.
    if (css.starts_with("<!--") || css.starts_with("-->") || css.starts_with(';')) {
      css.remove_prefix(css[0] == '<' ? 4 : css[0] == '-' ? 3 : 1);
      continue;
    }
    const std::string_view prelude = css.substr(0, find_outside(css, css[0] == '@' ? "{;" : "{"));
    css.remove_prefix(prelude.size());
    const std::string_view body = css.starts_with('{') ? take_bracketed(css) : std::string_view{};
    prelude.starts_with('@') ? add_at_rule(prelude, body, page, depth) : add_style_rule(prelude, body);
  }
}

void StyleSheet::add_at_rule(std::string_view prelude, std::string_view body, glm::dvec2 page, std::size_t depth) {
  const std::string name = lower_case(prelude.substr(0, prelude.find_first_of(" \t\n\r\f(\"'")));
  if (name == "@media") return add_conditional(body, media_match(prelude.substr(name.size()), page), page, depth);
  if (name == "@import") return reading_.ignore("style sheet in another file");
  if (name.ends_with("keyframes")) return reading_.ignore("animation");
  const bool is_for_text_or_print = name.starts_with("@font-") || name == "@page";
  if (!body.empty() && !is_for_text_or_print) reading_.ignore(unapplied_rule);
}

void StyleSheet::add_style_rule(std::string_view selectors, std::string_view body) {
  const Declarations& block = blocks_.emplace_back(Declarations{declarations_in(body), 4 + body.size() / 2});
  has_paths_ |=
      std::ranges::any_of(block.declarations, [](const Declaration& own) { return equal_but_for_case(own.name, "d"); });
  bool understood = find_outside(body, "{") == body.size();
  for (const std::string_view text : split_outside(selectors, ",")) {
    // Besides its text, each costs the memory of its parts.
    budget_.spend(100 + 10 * text.size());
    std::optional<Selector> selector = parse_selector(text);
    understood &= selector || body.empty();
    if (!selector) continue;
    const Rule& rule = rules_.emplace_back(Rule{std::move(*selector), blocks_.size() - 1});
    Rules* home = &unkeyed_;
    for (const Selector::Simple& condition : rule.selector.compounds.back().conditions) {
      const auto kind = static_cast<std::size_t>(condition.kind);
      if (kind < keyed_.size()) home = &keyed_[kind][condition.name];
    }
    home->push_back(&rule);
  }
  if (!understood) reading_.ignore(unapplied_rule);
}

template <class Visit>
void StyleSheet::for_candidates(pugi::xml_node element, const Visit& visit) const {
  if (rules_.empty()) return;
  const auto look_up = [&](Selector::Simple::Kind kind, std::string_view key) {
    const auto& table = keyed_[static_cast<std::size_t>(kind)];
    if (const auto found = table.find(key); found != table.end()) visit(found->second);
  };
  visit(unkeyed_);
  look_up(Selector::Simple::Kind::type, local_name(element.name()));
  look_up(Selector::Simple::Kind::id, element.attribute("id").value());
  std::string_view classes = element.attribute("class").value();
  while (!classes.empty()) look_up(Selector::Simple::Kind::of_class, take_word(classes));
}

std::size_t StyleSheet::least_steps(pugi::xml_node element) const {
  std::size_t steps = 0;
  for_candidates(element, [&](const Rules& rules) { steps += rules.size(); });
  return steps;
}

void StyleSheet::declare(pugi::xml_node element, std::vector<Declaration>& declarations) {
  Rules matching;
  for_candidates(element, [&](const Rules& rules) {
    for (const Rule* rule : rules) {
      if (!matcher_.matches(rule->selector, element)) continue;
      budget_.spend(blocks_[rule->block].steps);
      matching.push_back(rule);
    }
  });
  std::ranges::sort(matching, {}, [](const Rule* rule) { return std::pair{rule->selector.specificity, rule->block}; });
  for (const Rule* rule : matching) {
    const std::vector<Declaration>& own = blocks_[rule->block].declarations;
    declarations.insert(declarations.end(), own.begin(), own.end());
  }
}

}  // namespace greville::io::svg
