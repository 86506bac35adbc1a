// Where the program under test was built.
#pragma once

#include <filesystem>
#include <string>

namespace greville::test {

[[nodiscard]] std::string program_path();

/// The checkout that it was built from.
[[nodiscard]] std::filesystem::path source_folder();

/// The assignment that makes the program load tests/drivers/mock_driver.cpp.
[[nodiscard]] std::string with_mock_driver();

}  // namespace greville::test
