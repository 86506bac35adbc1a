#include "io/svg/document.h"

#include <fmt/format.h>

#include <cstring>

#include "io/common/text.h"
#include "io/svg/coordinates.h"

namespace greville::io::svg {

Document::Document(std::string_view text, Reading& reading) : text_(text), reading_(reading), sheet_(reading) {
  const pugi::xml_parse_result parsed = xml_.load_buffer(
      text.data(), text.size(), pugi::parse_default | pugi::parse_doctype | pugi::parse_pi | pugi::parse_ws_pcdata,
      pugi::encoding_utf8);
  if (!parsed) {
    const bool at_end =
        static_cast<std::size_t>(parsed.offset) + 1 >= trim(text).size() && !trim(text).ends_with("svg>");
    reading.fail(place_of(text, parsed.offset),
                 at_end && parsed.status != pugi::status_no_document_element
                     ? "the file is truncated: it ends in the middle of the XML"
                     : fmt::format("this is not well-formed XML: {}", lower_case(parsed.description())));
  }
  const std::string_view root_name = root().name();
  if (const std::size_t colon = root_name.find(':'); colon != std::string_view::npos)
    prefixes_.insert(root_name.substr(0, colon));
  if (name_of(root()) != "svg") reading.fail(fmt::format("this is not SVG: its root is <{}>", printable(root_name)));
  XmlEntities entities{xml_};
  page_ = page_size(root());
  index(root(), 0, entities);
  for (const pugi::xml_node instruction : xml_.children("xml-stylesheet")) {
    if (instruction.type() == pugi::node_pi) reading.ignore("style sheet in another file");
  }
}

std::string_view Document::name_of(pugi::xml_node element) const {
  const std::string_view name = element.name();
  const std::size_t colon = name.find(':');
  return colon != std::string_view::npos && prefixes_.contains(name.substr(0, colon)) ? name.substr(colon + 1) : name;
}

pugi::xml_node Document::find(std::string_view reference) const {
  const auto found = reference.starts_with('#') ? ids_.find(reference.substr(1)) : ids_.end();
  return found != ids_.end() ? found->second : pugi::xml_node{};
}

void Document::warn(pugi::xml_node element, std::string_view outcome, std::string_view cause) const {
  const auto offset = static_cast<std::size_t>(element.offset_debug() - 1);
  if (reading_.wants_warning(offset))
    reading_.warn(place_of(text_, offset), fmt::format("<{}> {}: {}", printable(element.name()), outcome, cause));
}

void Document::index(pugi::xml_node element, std::size_t depth, XmlEntities& entities) {
  reading_.check_depth(depth);
  for (pugi::xml_attribute attribute : element.attributes()) {
    if (const std::optional<std::string> expanded = entities.expanded(attribute.value(), reading_)) {
      attribute.set_value(expanded->c_str());
    }
    const std::string_view name = attribute.name();
    if (name == "id") ids_.emplace(attribute.value(), element);
    if (name.starts_with("xmlns:") && attribute.value() == std::string_view{"http://www.w3.org/2000/svg"}) {
      prefixes_.insert(name.substr(name.find(':') + 1));
    }
  }
  const std::string_view name = name_of(element);
  if (name == "style") return add_styles(element, entities);
  if (name == "script") reading_.ignore("script");
  if (name == "set" || name.starts_with("animate")) reading_.ignore("animation");
  if (local_name(element.name()) == "link" && element.attribute("rel").value() == std::string_view{"stylesheet"}) {
    reading_.ignore("style sheet in another file");
  }
  for (const pugi::xml_node child : element.children()) {
    if (child.type() == pugi::node_element) index(child, depth + 1, entities);
    if (child.type() != pugi::node_pcdata) continue;
    const std::optional<std::string> expanded = entities.expanded(child.value(), reading_);
    if (expanded && expanded->find('<') != std::string::npos) reading_.skip("entity that holds elements");
  }
}

void Document::add_styles(pugi::xml_node element, XmlEntities& entities) {
  const std::string_view type = trim(element.attribute("type").value());
  if (!type.empty() && !equal_but_for_case(type, "text/css")) return;
  std::string css;
  for (const pugi::xml_node text : element.children()) css += text.value();
  sheet_.add(entities.expanded(css.c_str(), reading_).value_or(css), element.attribute("media").value(), page_);
}

std::size_t attribute_bytes(pugi::xml_node element) {
  std::size_t bytes = 0;
  for (const pugi::xml_attribute attribute : element.attributes()) bytes += std::strlen(attribute.value()) + 1;
  return bytes;
}

std::string_view href_of(pugi::xml_node element) {
  if (const pugi::xml_attribute plain = element.attribute("href")) return trim(plain.value());
  for (const pugi::xml_attribute attribute : element.attributes()) {
    if (std::string_view{attribute.name()}.ends_with(":href")) return trim(attribute.value());
  }
  return {};
}

}  // namespace greville::io::svg
