// The names of blocks, layers and linetypes, which are in the drawing's code page and match in either case.
#pragma once

#include <deque>
#include <string>
#include <string_view>
#include <unordered_map>

namespace greville::io::dxf {

class CodePage {
 public:
  /// UTF-8, which DXF is from 2007 on.
  CodePage() = default;
  /// As $DWGCODEPAGE states it.
  explicit CodePage(std::string_view name);

  /// In UTF-8, with the escapes \U+ and \M+ resolved. What is not of this code page stays as it is.
  [[nodiscard]] std::string decoded(std::string_view name) const;
  /// The same in lower case.
  [[nodiscard]] std::string folded(std::string_view name) const;

 private:
  /// By iconv's name for it.
  std::string encoding_;
};

/// Items keep their addresses. The names must outlive it.
template <class Item>
class NameTable {
 public:
  /// Two names that differ only in case are still two, as a file may be in another code page than it says.
  Item& define(std::string_view name, Item item, const CodePage& page) {
    Item& added = items_.emplace_back(std::move(item));
    by_spelling_[name] = &added;
    by_folded_name_[page.folded(name)] = &added;
    return added;
  }

  [[nodiscard]] bool has_spelling(std::string_view name) const { return by_spelling_.contains(name); }

  [[nodiscard]] Item* find(std::string_view name, const CodePage& page) const {
    if (const auto exact = by_spelling_.find(name); exact != by_spelling_.end()) return exact->second;
    const auto found = by_folded_name_.find(page.folded(name));
    return found != by_folded_name_.end() ? found->second : nullptr;
  }

  [[nodiscard]] const std::deque<Item>& items() const { return items_; }

 private:
  std::deque<Item> items_;
  std::unordered_map<std::string_view, Item*> by_spelling_;
  std::unordered_map<std::string, Item*> by_folded_name_;
};

}  // namespace greville::io::dxf
