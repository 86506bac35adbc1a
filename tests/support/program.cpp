#include "support/program.h"

namespace greville::test {

std::string program_path() {
  return GREVILLE_PROGRAM;
}

std::filesystem::path source_folder() {
  return GREVILLE_SOURCE;
}

std::string with_mock_driver() {
  return "LD_PRELOAD='" GREVILLE_MOCK_DRIVER "'";
}

}  // namespace greville::test
