// Nets in which u and v change places.
#pragma once

#include <vector>

namespace greville {

/// The table whose rows are `width` long, column by column.
template <class Item>
[[nodiscard]] std::vector<Item> transposed(const std::vector<Item>& table, std::size_t width) {
  std::vector<Item> result;
  result.reserve(table.size());
  for (std::size_t column = 0; column < width; ++column) {
    for (std::size_t i = column; i < table.size(); i += width) result.push_back(table[i]);
  }
  return result;
}

}  // namespace greville
