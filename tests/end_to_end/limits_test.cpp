#include "support/checks.h"
#include "support/folder.h"
#include "support/past_limits.h"
#include "support/program.h"
#include "support/sample_files.h"

namespace greville::test {
namespace {

Outcome capped(const Folder& folder, const std::string& arguments) {
  return folder.shell("ulimit -v 1953125; timeout 10 '" + program_path() + "' " + arguments);
}

}  // namespace

TEST_CASE_METHOD(Folder, "a file past a limit is refused by its name, within 2 GB and 10 s", "[program]") {
  std::vector<PastLimit> files = small_files_past_limits();
  for (const auto& [name, words, text] : files) write(name, text());
  std::filesystem::resize_file(write("size.svg", "<svg>"), (std::size_t{1} << 30U) + 1);
  files.push_back({"size.svg", "limit of 1024 MiB", {}});
  for (const auto& [name, words, text] : files) {
    const Outcome outcome = capped(*this, "refine " + name);
    CAPTURE(name);
    CHECK(outcome.code == 1);
    CHECK_THAT(outcome.errors, Contains(name + ": ") && Contains(words));
  }
}

TEST_CASE_METHOD(Folder, "a large file is counted ahead, and refused by its limit within 500 MB", "[program]") {
  for (const auto& [name, words, text] : large_files_past_limits()) {
    write("large", text());
    const Outcome outcome = shell("ulimit -v 488281; '" + program_path() + "' info large");
    CAPTURE(name);
    CHECK(outcome.code == 1);
    CHECK_THAT(outcome.errors, Contains(words));
  }
}

TEST_CASE_METHOD(Folder, "a file that the memory cannot hold is refused by its name", "[program]") {
  std::filesystem::resize_file(write("large.svg", "<svg>"), std::size_t{1} << 30U);
  const Outcome outcome = shell("ulimit -v 500000; '" + program_path() + "' info large.svg");
  CHECK(outcome.code == 1);
  CHECK_THAT(outcome.errors, Contains("large.svg: there is not enough memory"));
}

TEST_CASE_METHOD(Folder, "a tolerance or an image past its limit is a wrong call", "[program]") {
  write("a.svg", sample_text("svg", 1));
  for (const auto& [arguments, words] : {std::pair{"--tolerance 0", "tolerance"},
                                         {"--tolerance nan", "tolerance"},
                                         {"--tolerance 1e-300", "tolerance"},
                                         {"--size 16385x100", "16384"}}) {
    const Outcome outcome = capped(*this, std::string{"render a.svg -o a.png "} + arguments);
    CAPTURE(arguments);
    CHECK(outcome.code == 2);
    CHECK_THAT(outcome.errors, Contains(words));
  }
}

}  // namespace greville::test
