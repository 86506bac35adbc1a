#include "io/svg/entities.h"

#include <fmt/format.h>

#include <cstring>

#include "io/common/text.h"

namespace greville::io::svg {
namespace {

constexpr std::size_t max_added_bytes = std::size_t{64} << 20U;
constexpr std::size_t longest_name = 256;
}  // namespace

XmlEntities::XmlEntities(const pugi::xml_document& document) {
  constexpr std::string_view keyword = "<!ENTITY";
  std::string_view rest =
      document.find_child([](pugi::xml_node node) { return node.type() == pugi::node_doctype; }).value();
  for (std::size_t at = rest.find(keyword); at != std::string_view::npos; at = rest.find(keyword)) {
    rest.remove_prefix(at + keyword.size());
    const std::size_t open = rest.find_first_of("\"'");
    const std::size_t close = open == std::string_view::npos ? std::string_view::npos : rest.find(rest[open], open + 1);
    if (close == std::string_view::npos) return;
    // An external entity has a keyword after its name, so no reference ever matches it.
    texts_.emplace(trim(rest.substr(0, open)), rest.substr(open + 1, close - open - 1));
    rest.remove_prefix(close);
  }
}

std::optional<std::string> XmlEntities::expanded(const char* text, const Reading& reading) {
  if (texts_.empty() || std::strchr(text, '&') == nullptr) return std::nullopt;
  std::string whole;
  append(text, 0, reading, whole);
  return whole;
}

void XmlEntities::append(std::string_view text, std::size_t depth, const Reading& reading, std::string& whole) {
  reading.check_depth(depth);
  for (std::size_t at = text.find('&'); at != std::string_view::npos; at = text.find('&')) {
    const std::string_view ahead = text.substr(at + 1, longest_name);
    const std::size_t length = ahead.find(';');
    const auto found = length == std::string_view::npos ? texts_.end() : texts_.find(ahead.substr(0, length));
    whole += text.substr(0, found == texts_.end() ? at + 1 : at);
    text.remove_prefix(found == texts_.end() ? at + 1 : at + length + 2);
    if (found == texts_.end()) continue;
    added_bytes_ += found->second.size() + 1;
    if (added_bytes_ > max_added_bytes)
      reading.fail(fmt::format("its entities expand past the limit of {} MiB", max_added_bytes >> 20U));
    append(found->second, depth + 1, reading, whole);
  }
  whole += text;
}

}  // namespace greville::io::svg
