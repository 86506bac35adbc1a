// One element's properties: the cascade of its attributes, the style sheet and its `style`, with variables filled in.
#pragma once

#include <forward_list>
#include <type_traits>

#include "io/svg/css/style_sheet.h"

namespace greville::io::svg {

/// The size in the shorthand `font`, or nothing.
[[nodiscard]] std::string_view size_in_font(std::string_view font);

class ComputedStyle {
 public:
  /// The parent must outlive it. In a copy, that is the `use`.
  ComputedStyle(pugi::xml_node element, const ComputedStyle* parent, StyleSheet& sheet);
  ComputedStyle(const ComputedStyle&) = delete;
  ComputedStyle& operator=(const ComputedStyle&) = delete;

  [[nodiscard]] pugi::xml_node element() const { return element_; }
  [[nodiscard]] const ComputedStyle* parent() const { return parent_; }
  /// For those that are no property.
  [[nodiscard]] std::string_view attribute(const char* name) const;

  /// The strongest value. Empty where the property is not set, or is to be inherited.
  [[nodiscard]] std::string_view operator[](std::string_view name) const;

  /// The strongest value of which `parse` makes something: files put a plain value before one for newer browsers.
  template <class Parse>
  [[nodiscard]] std::invoke_result_t<Parse, std::string_view> parsed(std::string_view name, const Parse& parse) const {
    for (const Declaration& declaration : declarations_) {
      if (declaration.name.size() != name.size() || !sets(declaration, name)) continue;
      const std::string_view value = resolved(name, declaration.value);
      if (value.empty()) break;
      if (auto result = parse(value)) return result;
    }
    return {};
  }

  [[nodiscard]] bool is(std::string_view name, std::string_view keyword) const;
  /// Whether the property is set to something other than `none`.
  [[nodiscard]] bool has(std::string_view name) const;

  /// The size of an em.
  [[nodiscard]] double font_px() const;

 private:
  /// The variables that are being filled in, and where each was declared.
  using Open = std::vector<const Declaration*>;

  [[nodiscard]] static bool sets(const Declaration& declaration, std::string_view name);
  [[nodiscard]] std::string_view resolved(std::string_view name, std::string_view value) const;
  /// Both append to `text`, and return false where a variable has no value.
  bool fill_in(std::string_view value, Open& open, std::string& text) const;
  bool append_variable(std::string_view name, Open& open, std::string& text) const;

  pugi::xml_node element_;
  const ComputedStyle* parent_;
  StyleBudget& budget_;
  /// From the strongest.
  std::vector<Declaration> declarations_;
  /// Values that the document does not hold as they are.
  mutable std::forward_list<std::string> texts_;
  mutable std::optional<double> font_px_;
};

}  // namespace greville::io::svg
