// What a document comes to once every `use` is replaced by its copy.
#pragma once

#include "io/svg/css/style.h"
#include "io/svg/document.h"

namespace greville::io::svg {

[[nodiscard]] inline bool is_group(std::string_view name) {
  return name == "g" || name == "a" || name == "switch";
}

/// Whether a viewer with no extensions, set to English, shows the element.
[[nodiscard]] bool meets_conditions(pugi::xml_node element);
/// Whether it has no outlines.
[[nodiscard]] bool is_undrawn(std::string_view name);
[[nodiscard]] bool is_graphic(std::string_view name);
/// For its object: the label that an editor gave it, or its id.
[[nodiscard]] std::string_view name_for(const ComputedStyle& style);

/// Fails the reading if the text has too many elements, before a tree of them takes memory.
void check_element_count(std::string_view text, const Reading& reading);

/// Fails the reading if the expanded document is past a limit. It makes nothing, so it is quick. Hidden elements count
/// too.
void check_expansion(Document& document, const Reading& reading);

}  // namespace greville::io::svg
