#include "io/svg/expansion.h"

#include "io/common/text.h"

#include <fmt/format.h>

#include <algorithm>

#include "io/svg/path.h"
#include "io/svg/shapes.h"

namespace greville::io::svg {
namespace {

constexpr std::size_t max_copied_bytes = std::size_t{256} << 20U;

class DryRun {
 public:
  DryRun(Document& document, const Reading& reading) : document_(document), reading_(reading) {}

  void visit(pugi::xml_node element, bool is_copy) {
    amount_.entities += 1;
    open_.push_back(element);
    reading_.check_depth(open_.size());
    if (is_copy) count_attributes(element);
    const std::string_view name = document_.name_of(element);
    if (is_shape(name)) count_shape(name, element, is_copy);
    reading_.check_room(amount_);
    if (name == "use") {
      const pugi::xml_node target = document_.find(href_of(element));
      if (!target.empty() && std::find(open_.begin(), open_.end(), target) == open_.end()) visit(target, true);
    } else if (is_group(name) || name == "svg" || (name == "symbol" && is_copy)) {
      for (const pugi::xml_node child : element.children()) {
        if (child.type() == pugi::node_element) visit(child, is_copy);
      }
    }
    open_.pop_back();
  }

 private:
  void count_shape(std::string_view name, pugi::xml_node element, bool is_copy) {
    StyleSheet& sheet = document_.sheet();
    sheet.budget().check_room(style_steps_ += sheet.least_steps(element));
    const auto known = copied_shapes_.find(element.internal_object());
    const Amount own = known != copied_shapes_.end() ? known->second : amount_of(name, element);
    if (is_copy && known == copied_shapes_.end()) copied_shapes_.emplace(element.internal_object(), own);
    amount_.curves += own.curves;
    amount_.points += own.points;
  }

  Amount amount_of(std::string_view name, pugi::xml_node element) {
    const bool css_may_give_data = name == "path" && (document_.sheet().has_paths() || element.attribute("d").empty());
    if (!css_may_give_data) return amount_of_shape(name, element);
    return count_path(path_data({element, nullptr, document_.sheet()})).amount;
  }

  void count_attributes(pugi::xml_node element) {
    copied_bytes_ += attribute_bytes(element);
    if (copied_bytes_ <= max_copied_bytes) return;
    reading_.fail(fmt::format("what its <use> elements copy is past the limit of {} MiB", max_copied_bytes >> 20U));
  }

  Document& document_;
  const Reading& reading_;
  std::vector<pugi::xml_node> open_;
  Amount amount_;
  std::unordered_map<const void*, Amount> copied_shapes_;
  std::size_t style_steps_ = 0;
  std::size_t copied_bytes_ = 0;
};

}  // namespace

bool meets_conditions(pugi::xml_node element) {
  const pugi::xml_attribute languages = element.attribute("systemLanguage");
  const auto is_english = [](std::string_view tag) { return is_variety_of(lower_case(tag), "en"); };
  return element.attribute("requiredExtensions").empty() &&
         (languages.empty() || std::ranges::any_of(split_outside(languages.value(), ","), is_english));
}

bool is_undrawn(std::string_view name) {
  return name == "text" || name == "image" || name == "foreignObject" || name == "flowRoot";
}

bool is_graphic(std::string_view name) {
  return is_shape(name) || is_group(name) || is_undrawn(name) || name == "use" || name == "svg";
}

std::string_view name_for(const ComputedStyle& style) {
  const std::string_view label = style.attribute("inkscape:label");
  return label.empty() ? style.attribute("id") : label;
}

void check_element_count(std::string_view text, const Reading& reading) {
  Amount amount;
  for (std::size_t at = text.find('<'); at < text.size(); at = text.find('<', at)) {
    const std::string_view rest = text.substr(++at);
    if (rest.starts_with("!--")) at = text.find("-->", at);
    if (rest.starts_with("![CDATA[")) at = text.find("]]>", at);
    if (!rest.starts_with('/') && !rest.starts_with('!') && !rest.starts_with('?')) amount.entities += 1;
  }
  reading.check_room(amount);
}

void check_expansion(Document& document, const Reading& reading) {
  DryRun{document, reading}.visit(document.root(), false);
}

}  // namespace greville::io::svg
