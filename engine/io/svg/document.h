// A parsed SVG file, with its ids and its style sheet.
#pragma once

#include <pugixml.hpp>
#include <set>
#include <string_view>
#include <unordered_map>

#include "io/common/reading.h"
#include "io/svg/css/style_sheet.h"
#include "io/svg/entities.h"

namespace greville::io::svg {

class Document {
 public:
  /// Fails the reading unless the text is XML with an `svg` root. Counts what only a running browser could honour.
  Document(std::string_view text, Reading& reading);

  [[nodiscard]] pugi::xml_node root() const { return xml_.document_element(); }
  /// Without a prefix that stands for SVG. Elements of other vocabularies keep theirs, and so match no SVG name.
  [[nodiscard]] std::string_view name_of(pugi::xml_node element) const;
  [[nodiscard]] StyleSheet& sheet() { return sheet_; }
  /// The element that "#id" names, or an empty node. Other files are never opened.
  [[nodiscard]] pugi::xml_node find(std::string_view reference) const;
  /// Tells what became of a faulty element, with its place in the file.
  void warn(pugi::xml_node element, std::string_view outcome, std::string_view cause) const;

 private:
  void index(pugi::xml_node element, std::size_t depth, XmlEntities& entities);
  void add_styles(pugi::xml_node element, XmlEntities& entities);

  std::string_view text_;
  Reading& reading_;
  pugi::xml_document xml_;
  std::set<std::string_view> prefixes_{"svg"};
  std::unordered_map<std::string_view, pugi::xml_node> ids_;
  StyleSheet sheet_;
  /// In pixels, for media queries.
  glm::dvec2 page_{0};
};

/// The size of its attributes' values, and one more for each.
[[nodiscard]] std::size_t attribute_bytes(pugi::xml_node element);

/// `href`, under any prefix.
[[nodiscard]] std::string_view href_of(pugi::xml_node element);

}  // namespace greville::io::svg
