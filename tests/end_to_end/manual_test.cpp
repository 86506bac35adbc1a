// The commands of the README and the tutorial, as they are typed there. tests/package/check builds their embedding, and
// tests/python runs their Python.
#include <fmt/format.h>

#include <sstream>

#include "support/checks.h"
#include "support/folder.h"
#include "support/program.h"

namespace greville::test {

TEST_CASE_METHOD(Folder, "the manual's commands work as typed", "[program]") {
  // With no display, a command that would open the viewer draws its picture instead.
  REQUIRE(shell(fmt::format("mkdir build demos && ln -s '{}' build/greville && cp -r '{}' demos", program_path(),
                            (source_folder() / "demos/samples").string()))
              .code == 0);
  std::istringstream page{io::read_file(source_folder() / GENERATE("README.md", "docs/tutorial.md"))};
  int count = 0;
  for (std::string line; std::getline(page, line);) {
    if (!line.starts_with("build/greville")) continue;
    const Outcome outcome = shell("(" + line + "\n)");
    CAPTURE(line, outcome.errors);
    CHECK(outcome.code == 0);
    CHECK_THAT(outcome.errors, !Contains("nothing is in view"));
    ++count;
  }
  CHECK(count >= 4);
}

}  // namespace greville::test
