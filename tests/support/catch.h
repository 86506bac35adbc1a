// Catch2, by the same names in versions 2 and 3.
#pragma once

#if GREVILLE_CATCH_VERSION >= 3
#include <catch2/catch_all.hpp>

using Catch::Approx;

namespace greville::test {
inline auto Contains(const std::string& part) {  // NOLINT(readability-identifier-naming)
  return Catch::Matchers::ContainsSubstring(part);
}
}  // namespace greville::test
#else
#include <catch2/catch.hpp>

namespace greville::test {
using Catch::Contains;
}
#endif
