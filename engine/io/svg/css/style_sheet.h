// The rules of a document's `style` elements.
#pragma once

#include <deque>
#include <glm/ext/vector_double2.hpp>

#include "io/svg/css/matcher.h"
#include "io/svg/css/syntax.h"

namespace greville::io::svg {

class StyleSheet {
 public:
  explicit StyleSheet(Reading& reading) : reading_(reading), budget_(reading), matcher_(budget_) {}
  StyleSheet(const StyleSheet&) = delete;
  StyleSheet& operator=(const StyleSheet&) = delete;

  /// Adds the rules if the media match a page of this size. Those that cannot be applied are counted.
  void add(std::string_view css, std::string_view media, glm::dvec2 page);

  /// Appends what the rules declare for the element, from the weakest rule to the strongest.
  void declare(pugi::xml_node element, std::vector<Declaration>& declarations);

  /// `declare` takes at least this many steps.
  [[nodiscard]] std::size_t least_steps(pugi::xml_node element) const;
  /// Whether any rule gives a path its data.
  [[nodiscard]] bool has_paths() const { return has_paths_; }
  [[nodiscard]] StyleBudget& budget() { return budget_; }

 private:
  struct Declarations {
    std::vector<Declaration> declarations;
    std::size_t steps;
  };
  struct Rule {
    Selector selector;
    /// A later block is stronger.
    std::size_t block;
  };
  using Rules = std::vector<const Rule*>;

  void add_rules(std::string_view css, glm::dvec2 page, std::size_t depth);
  void add_conditional(std::string_view css, std::optional<bool> holds, glm::dvec2 page, std::size_t depth);
  void add_at_rule(std::string_view prelude, std::string_view body, glm::dvec2 page, std::size_t depth);
  void add_style_rule(std::string_view selectors, std::string_view body);
  template <class Visit>
  void for_candidates(pugi::xml_node element, const Visit& visit) const;

  Reading& reading_;
  StyleBudget budget_;
  Matcher matcher_;
  std::deque<std::string> sources_;
  std::vector<Declarations> blocks_;
  std::deque<Rule> rules_;
  /// By a type, id or class that their element must have, so that it meets only rules that might match.
  std::array<std::unordered_map<std::string_view, Rules>, 3> keyed_;
  Rules unkeyed_;
  bool has_paths_ = false;
};

}  // namespace greville::io::svg
