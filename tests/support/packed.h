// Files as gzip and zip pack them.
#pragma once

#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace greville::test {

[[nodiscard]] std::string gzipped(std::string_view content);

/// Of names and contents. With `long_form`, sizes and places are in the fields of ZIP64.
[[nodiscard]] std::string zipped(const std::vector<std::pair<std::string, std::string>>& files, bool long_form = false);

}  // namespace greville::test
