// The program on drivers that are small, fail, or are watched.
#include <fmt/format.h>

#include "support/checks.h"
#include "support/curves.h"
#include "support/live_window.h"
#include "support/program.h"

namespace greville::test {
namespace {

struct WithMockDriver : WithCircle {
  /// What the program asked of the driver.
  [[nodiscard]] std::string calls_of(const std::string& arguments, const std::string& variables = "") const {
    write("calls", "");
    CHECK(shell(fmt::format("{} {} '{}' {}", variables, with_mock_driver(), program_path(), arguments)).code == 0);
    return read("calls");
  }
};

}  // namespace

TEST_CASE("softpipe, which has OpenGL 3.3's least buffer texture, draws the built-in surfaces", "[program]") {
  const Folder folder;
  const std::string program = fmt::format("GALLIUM_DRIVER=softpipe LIBGL_ALWAYS_SOFTWARE=1 '{}'", program_path());
  CHECK_THAT(folder.shell(program + " --version").out,
             Catch::Matchers::StartsWith("greville ") && Contains("softpipe"));
  const Outcome outcome = folder.shell(program + " render --scene surfaces --size 96x54 --tolerance 0.01 -o out.png");
  CHECK(outcome.errors.empty());
  CHECK(std::filesystem::exists(folder / "out.png"));
}

TEST_CASE_METHOD(WithMockDriver, "only a frame that is timed waits for OpenGL", "[program]") {
  const std::string command = GENERATE("render circle.json", "demo extend");
  CHECK_THAT(calls_of(command + " --size 64x64 -o out.png"), !Contains("glFinish"));
  CHECK_THAT(calls_of(command + " --size 64x64 -o out.png --stats -"), Contains("glFinish"));
}

TEST_CASE_METHOD(WithMockDriver, "without a window a hardware device goes first, unless software is asked for",
                 "[program]") {
  write("has-hardware", "");
  CHECK_THAT(calls_of("--version", "LIBGL_ALWAYS_SOFTWARE=0"), Catch::Matchers::StartsWith("device"));
  CHECK_THAT(calls_of("--version", "LIBGL_ALWAYS_SOFTWARE=1"), Catch::Matchers::StartsWith("no device"));
}

TEST_CASE_METHOD(WithMockDriver, "an OpenGL error loses no edits", "[window]") {
  LiveWindow window{*this, "circle.json", "", with_mock_driver()};
  window.send_and_settle("mousemove 800 450 key d");
  for (const int x : {600, 700, 800, 900}) window.click(x, 300 + x % 200);
  window.send_and_settle("key Return");

  write("fail-once", "");
  window.send_and_settle("mousemove 810 450");
  window.send_and_settle("mousemove 820 450");
  CHECK_THAT(read("viewer.log"), Contains("out of memory"));

  write("fail-always", "");
  window.send("mousemove 830 450");
  const Outcome outcome = window.wait();
  CHECK(outcome.code == 1);
  CHECK_THAT(outcome.errors, Contains("the unsaved edits are in ") && Contains("greville-recovered-1.json"));
  CHECK(load(*this / "greville-recovered-1.json").curves.size() == 2);
  CHECK(load(*this / "circle.json").curves.size() == 1);
}

}  // namespace greville::test
