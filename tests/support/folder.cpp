#include "support/folder.h"

#include <fmt/format.h>
#include <sys/wait.h>

#include <cstdlib>
#include <fstream>
#include <iterator>
#include <random>

#include "support/curves.h"
#include "support/program.h"

namespace greville::test {

Folder::Folder()
    : path_(std::filesystem::temp_directory_path() / fmt::format("greville-test-{:08x}", std::random_device{}())) {
  std::filesystem::create_directory(path_);
}

Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path_, ignored);
}

std::filesystem::path Folder::write(std::string_view name, std::string_view content) const {
  std::ofstream{path_ / name, std::ios::binary} << content;
  return path_ / name;
}

std::string Folder::read(std::string_view name) const {
  std::ifstream file{path_ / name, std::ios::binary};
  return {std::istreambuf_iterator<char>{file}, {}};
}

Outcome Folder::shell(const std::string& command) const {
  const std::string line = fmt::format(
      R"(cd '{}' && unset DISPLAY WAYLAND_DISPLAY && export XDG_CONFIG_HOME="$PWD/config" && ({}) >.out 2>.errors)",
      path_.string(), command);
  const int status = std::system(line.c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read(".out"), read(".errors")};
}

Outcome Folder::greville(const std::string& arguments) const {
  return shell("'" + program_path() + "' " + arguments);
}

WithCircle::WithCircle() {
  save_json(*this / "circle.json", scene_of(circle({0, 0}, 1)));
}

Loaded load_text(std::string_view content, std::string_view name) {
  const Folder folder;
  Loaded loaded;
  loaded.scene = load(folder.write(name, content), loaded.report);
  return loaded;
}

}  // namespace greville::test
