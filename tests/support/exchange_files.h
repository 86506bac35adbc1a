// The text of STEP and IGES files, from their entities.
#pragma once

#include <string>
#include <vector>

namespace greville::test {

[[nodiscard]] std::string step_file(const std::string& entities);

struct IgesEntity {
  /// From its type on. Each line feed starts another record.
  std::string parameters;
  /// Two digits each for blanked, subordinate, use and hierarchy.
  std::string status = "00000000";
  int color = 0;
  int form = 0;
  int line_font = 0;
};

/// In millimetres. The entities are referred to as 1, 3, 5 and so on.
[[nodiscard]] std::string iges_file(const std::vector<IgesEntity>& entities);

}  // namespace greville::test
