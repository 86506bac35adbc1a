// The entities that a document defines for itself, as older drawing programs do for styles. External ones stay unread.
#pragma once

#include <map>
#include <pugixml.hpp>
#include <string>

#include "io/common/reading.h"

namespace greville::io::svg {

class XmlEntities {
 public:
  explicit XmlEntities(const pugi::xml_document& document);

  /// None where there is nothing to expand.
  [[nodiscard]] std::optional<std::string> expanded(const char* text, const Reading& reading);

 private:
  void append(std::string_view text, std::size_t depth, const Reading& reading, std::string& whole);

  std::map<std::string_view, std::string_view> texts_;
  std::size_t added_bytes_ = 0;
};

}  // namespace greville::io::svg
