// As much CSS as drawing programs write: selectors of names, classes and ids, alone or under their ancestors.
#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>
#include <string_view>
#include <vector>

namespace greville::io::svg {

/// Property names, in lower case, and their values.
using Properties = std::map<std::string, std::string, std::less<>>;

class StyleSheet {
 public:
  /// Adds the rules of a `style` element. Those with other selectors, and at-rules, are left out.
  void add(std::string_view css);

  /// What the rules and then its `style` attribute declare for the element.
  [[nodiscard]] Properties declared(pugi::xml_node element) const;

 private:
  struct Rule {
    /// From the outermost ancestor to the element, with ">" between a parent and its child.
    std::vector<std::string> selector;
    std::string declarations;
    /// Specificity, then order.
    std::pair<int, std::size_t> rank;
  };

  void add_rule(std::string_view selector, std::string_view declarations);

  /// By the last name, class or id of their selector, so that an element meets only rules that might match.
  std::multimap<std::string, Rule, std::less<>> rules_;
};

}  // namespace greville::io::svg
